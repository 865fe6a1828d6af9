using Rankmax.Frontend;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Service.Tests;

/// <summary>Earlier versions, judged by what was read at the time, and by counted work.</summary>
[Collection(nameof(SharedSilos))]
public sealed class PastTests(Silos silos)
{
    private static readonly MarketDocument Named =
        new() { Applicants = [Notation.Applicant("a: p") with { Details = Details.Of(("name", "Ada")) }] };

    [Theory]
    [InlineData("unit", 1)]
    [InlineData("all-terms", 2)]
    public async Task A_revert_to_any_version_gives_its_document_and_its_very_pairs_also_after_a_restart(string rules, int seed)
    {
        var random = new RandomMarket(Shape.Named("ties"), Rules.Named(rules), seed);
        var market = await silos.NewMarket(random.NextMarket());
        var seen = new List<AllocatedMarket> { (await market.GetAllocatedMarket()).Value };
        for (var step = 1; step <= 40; step++)
        {
            MarketWrite write = step % 7 == 0 ? new DrawLots(step)
                : step % 11 == 0 ? new Publish(step % 2 == 0 ? Protect.Keep : Protect.NoWorse, Live: step == 22)
                : new ApplyChanges(random.NextBatch(seen[^1].Document));
            if (await Record.ExceptionAsync(() => market.Write(write, new())) is var refusal and not RefusedException)
            {
                Assert.Null(refusal);
                seen.Add((await market.GetAllocatedMarket()).Value);
            }
        }

        foreach (var then in seen.OrderBy(one => one.Allocation.Version * 17 % 41))
        {
            AssertSame(then, (await market.Ask(new GetAllocatedMarket(), then.Allocation.Version)).Value);
            var tried = await market.Write(new Revert(then.Allocation.Version), new() { DryRun = true });
            var done = await market.Write(new Revert(then.Allocation.Version), new());
            Assert.Equal(Notation.Print(tried.Outcome.Added), Notation.Print(done.Outcome.Added));
            AssertSame(then, (await market.GetAllocatedMarket()).Value);
            await silos.Restart(market);
            AssertSame(then, (await market.GetAllocatedMarket()).Value);
        }

        // With no snapshot at all, the journal alone leads to the same place.
        var latest = (await market.GetAllocatedMarket()).Value;
        await DropSnapshots(market);
        AssertSame(latest, (await market.GetAllocatedMarket()).Value);
    }

    [Fact]
    public async Task An_old_version_costs_no_more_replays_than_a_recent_one_and_the_draw_note_decodes_nothing()
    {
        // Notes fill the journal quickly: a snapshot is due at least every 32 of these writes.
        const int Writes = 200, Bound = 32;
        var market = await silos.NewMarket(Notation.Market("a: p q", "b: q"));
        for (var write = 0; write < Writes; write++)
        {
            await market.Apply(new PutRank("b", "p", 1 + (write % 3)), new() { Note = new('n', 500) });
        }

        foreach (var version in new[] { Writes, 3, 50, 51, 120, 190 })
        {
            await silos.Restart(market);
            Assert.InRange((await WorkOf(() => market.Ask(new GetDocument(), version))).Replayed, 0, Bound);
        }

        Assert.Equal(0, (await WorkOf(async () => Assert.Null(await market.History.FindDraw()))).Decoded);

        // The first release kept no earlier snapshots. The first reader leaves them behind.
        await DropSnapshots(market);
        Assert.Equal(190, (await WorkOf(() => market.Ask(new GetDocument(), 190))).Replayed);
        Assert.InRange((await WorkOf(() => market.Ask(new GetDocument(), 150))).Replayed, 0, Bound);
    }

    [Fact]
    public async Task Questions_about_the_published_version_never_reach_the_market_and_follow_it_while_live()
    {
        var market = await silos.NewMarket(Notation.Market("a: p q", "b: p"));
        Assert.Equal(
            RefusalKind.DoesNotApply, (await Assert.ThrowsAsync<RefusedException>(() => market.AskPublished(new GetSummary()))).Refusal.Kind);
        await market.Write(new Publish(), new());
        await market.Apply(new DeleteApplicant("b"), new());
        await market.AskPublished(new GetSummary());
        Assert.True(await silos.IsActive(market));
        await silos.Deactivate(market);
        using var patience = new CancellationTokenSource(RankmaxProcess.Patience);
        while (await silos.IsActive(market))
        {
            await Task.Delay(10, patience.Token);
        }

        var crowd = await WorkOf(() => Task.WhenAll(Enumerable.Range(0, 50).Select(async _ =>
            Assert.Equal(ChoiceStatus.Assigned, (await market.AskPublished(new ExplainApplicant("b"))).Value.Choices[0].Status))));

        Assert.Equal(default, crowd);
        Assert.False(await silos.IsActive(market));

        await market.Write(new Publish(Live: true), new());
        await market.AskPublished(new GetSummary());
        await market.Apply(new PutApplicant(new("c", [("q", 1)])), new());
        Assert.Equal(1, (await WorkOf(async () => Assert.Equal(5, (await market.AskPublished(new GetApplicant("c"))).Version))).Replayed);
    }

    [Fact]
    public async Task Making_a_market_and_drawing_its_ties_is_one_write()
    {
        var document = new Workload("ties", 40).Document;
        var market = silos.Tenant.Market(Guid.NewGuid().ToString("N"));

        await market.Write(new ReplaceDocument(document) { Seed = 5 }, new());
        await DropSnapshots(market);

        Assert.Equal(
            Notation.Print(new Market(document, 5).GetAllocation().Pairs), Notation.Print((await market.GetAllocation()).Value.Pairs));
        Assert.Equal((1, 5), await market.History.FindDraw() is { } draw ? (draw.Version, draw.Seed) : default);
    }

    [Fact]
    public async Task Briefs_say_what_changed_from_what_to_what()
    {
        var market = await silos.NewMarket(Notation.Market("a: p q", "b: p"));
        await market.Apply([new PutPost(new("p", 3)), new PutRank("a", "p", 4), new DeleteRank("a", "q")], new());
        await market.Apply([new DeleteApplicant("b"), new PutApplicant(new("c", [])), new PutObjective(Objective.Greedy)], new());

        var (all, own) = (await market.History.GetBriefs(3, 9, withEdits: true), await market.History.GetBriefs(3, 9, "b"));

        Edit withdrawn = new(new PutApplicant(Notation.Applicant("b: p")), null);
        Assert.Equal(
            [withdrawn, new(null, new PutApplicant(new("c", []))), new(new PutObjective(default), new PutObjective(Objective.Greedy))],
            all[0].Edits!.Items.ToList());
        Assert.Equal(
            [
                new(new PutPost(new("p")), new PutPost(new("p", 3))),
                new(new PutApplicant(Notation.Applicant("a: p q")), new PutApplicant(new("a", [("p", 4)]))),
            ],
            all[1].Edits!.Items.ToList());
        Assert.Equal([3, 1], own.Select(brief => brief.Entry.Version));
        Assert.Equal([withdrawn], own[0].Edits!.Items.ToList());
    }

    [Fact]
    public async Task An_erasure_whose_commit_fails_halfway_leaves_the_whole_past_as_it_was()
    {
        var market = await silos.NewMarket(Named);
        await market.Draw(1, new() { Note = "for Ada" });
        async Task<string> Everything() => Wire.Json(new object[]
        {
            await market.GetAllocatedMarket(), await market.History.List(new()), await market.History.GetVersion(1),
        });
        var before = await Everything();

        // The journal and the snapshots have been rewritten by the time that this fires.
        await Execute("CREATE TRIGGER crash BEFORE DELETE ON details BEGIN SELECT RAISE(ABORT, 'crash'); END");
        var failed = await Record.ExceptionAsync(() => market.Write(new EraseApplicant("a"), new()));
        await Execute("DROP TRIGGER crash");

        Assert.Equal(RefusalKind.Unavailable, Assert.IsType<RefusedException>(failed).Refusal.Kind);
        Assert.Equal(before, await Everything());
        await market.Write(new EraseApplicant("a"), new());
        Assert.DoesNotMatch("Ada|\"a\"", await Everything() + Wire.Json(await market.History.GetBriefs(3, 3, withEdits: true)));
    }

    [Fact]
    public async Task After_an_erasure_no_receipt_holds_the_plain_hash_of_a_request_that_named_them()
    {
        var market = await silos.NewMarket(Named);
        byte[] edit = [.. Enumerable.Repeat<byte>(1, 32)], erase = [.. Enumerable.Repeat<byte>(2, 32)];
        await market.Apply(new PutRank("a", "p", 2), new() { Idempotency = new("edit", edit) });

        await market.Write(new EraseApplicant("a"), new() { Idempotency = new("erase", erase) });

        var stored = await silos.Database.Read(sql =>
            sql.List(row => (byte[])row.GetValue(0), "SELECT fingerprint FROM receipts WHERE market = @0", market.Id));
        Assert.Equal(2, stored.Count);
        Assert.All(stored, fingerprint => Assert.False(fingerprint.SequenceEqual(edit) || fingerprint.SequenceEqual(erase)));
    }

    [Fact]
    public async Task A_snapshot_that_was_made_before_an_erasure_is_not_stored_after_it()
    {
        var market = await silos.NewMarket(Notation.Market("somebody: p"));
        var key = silos.KeyOf(market);
        var stale = (await silos.Store.ReadSnapshot(key))!;
        await market.Write(new EraseApplicant("somebody"), new());

        await silos.Store.KeepEarlierSnapshot(key, stale, readAt: 1);

        Assert.Null(Market.Load((await silos.Store.ReadSnapshot(key, 1))!.Bytes).FindApplicant("somebody"));
    }

    [Fact]
    public async Task A_damaged_summary_loses_neither_the_publish_nor_the_details()
    {
        var market = await silos.NewMarket(Named);
        await market.Write(new Publish(Decline: true), new());
        var before = Wire.Json(new object[] { await market.GetSummary(), await market.GetDocument() });

        await Execute($"UPDATE markets SET summary = x'00' WHERE market = '{market.Id}'");
        await silos.Restart(market);

        Assert.Equal(before, Wire.Json(new object[] { await market.GetSummary(), await market.GetDocument() }));
        await market.Delete(new());
    }

    private static void AssertSame(AllocatedMarket expected, AllocatedMarket actual)
    {
        Assert.Equal(expected.Document, actual.Document);
        Assert.Equal(Notation.Print(expected.Allocation.Pairs), Notation.Print(actual.Allocation.Pairs));
    }

    private Task<int> Execute(string statement) => silos.Database.Write(sql => sql.Execute(statement));

    private async Task DropSnapshots(MarketClient market)
    {
        await Execute($"DELETE FROM snapshots WHERE market = '{market.Id}'; DELETE FROM earlier_snapshots WHERE market = '{market.Id}'");
        await silos.Restart(market);
    }

    private async Task<(long Decoded, long Replayed)> WorkOf(Func<Task> read)
    {
        var before = silos.JournalWork;
        await read();
        return (silos.JournalWork.Decoded - before.Decoded, silos.JournalWork.Replayed - before.Replayed);
    }
}
