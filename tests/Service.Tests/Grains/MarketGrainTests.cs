using Microsoft.Extensions.DependencyInjection;
using Rankmax.Frontend;
using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Service.Tests;

public sealed class MarketGrainTests(Silos silos) : IClassFixture<Silos>
{
    [Fact]
    public async Task Concurrent_writers_take_turns_and_no_write_is_lost()
    {
        var market = await silos.NewMarket(new Workload("ties", 30).Document);
        var held = (await market.GetAllocation()).Value.Held();

        var results = await Task.WhenAll(Enumerable.Range(0, 150).Select(number => Task.Run(() =>
            market.Apply(new PutApplicant(new($"new{number}", [($"p{number % 33}", 1), ($"p{(number + 7) % 33}", 2)])), new()))));

        var outcomes = results.Select(result => result.Outcome).OrderBy(outcome => outcome.Version).ToList();
        var (document, allocation) = (await market.GetAllocatedMarket()).Value;
        outcomes.ForEach(outcome => outcome.ApplyTo(held));
        Assert.Equal(Enumerable.Range(2, 150), outcomes.Select(outcome => (int)outcome.Version));
        Assert.Equal(180, document.Applicants.Length);
        Assert.Equal(held, allocation.Held());
        allocation.IsBestFor(document);
    }

    [Theory]
    [InlineData("unit")]
    [InlineData("pins")]
    [InlineData("everything")]
    public async Task A_reactivated_market_has_the_same_pairs_and_labels(string rules)
    {
        var random = new RandomMarket(Shape.Named("ties"), Rules.Named(rules), seed: 1);
        var document = random.NextMarket();
        var market = await silos.NewMarket(document);
        for (var step = 1; step <= 300; step++)
        {
            var changes = random.NextBatch(document);
            var refusal = Record.Exception(() => document = MarketModel.Apply(document, changes));
            Assert.Equal(refusal is null, await Record.ExceptionAsync(() => market.Apply(changes, new())) is null);
            if (step % 20 == 0)
            {
                var before = await Describe(market);
                await silos.Deactivate(market);
                Assert.Equal(before, await Describe(market));
                (await market.GetAllocation()).Value.IsBestFor(document);
            }
        }
    }

    [Fact]
    public async Task Activation_solves_nothing_and_augments_only_for_the_tail()
    {
        var workload = new Workload("projects", 5_000);
        var market = await silos.NewMarket(workload.Document);
        Assert.Equal(default, await WorkOfActivation(market));

        foreach (var change in workload.ApplicantUpdates(9))
        {
            await market.Apply(change, new());
        }

        var work = await WorkOfActivation(market);
        Assert.Equal(0, work.Solves);
        Assert.InRange(work.Augmentations, 0, 9 * 2 * 10);

        Func<Task>[] solving =
        [
            () => market.Draw(5, new()),
            () => market.Replace(new Workload("ties", 5_000).Document, new()),
            () => market.Apply(new PutObjective(Objective.MinCost), new()),
        ];
        foreach (var write in solving)
        {
            await write();
            Assert.Equal(default, await WorkOfActivation(market));
        }
    }

    [Fact]
    public async Task What_a_write_stores_does_not_grow_with_the_market()
    {
        async Task<(long Bytes, int Snapshots)> Stored(int size)
        {
            var workload = new Workload("projects", size);
            var market = await silos.NewMarket(workload.Document);
            var snapshots = new HashSet<long>();
            foreach (var (step, change) in workload.ApplicantUpdates(400).Index())
            {
                await market.Apply(change, new());
                snapshots.Add(step % 20 == 0 ? (await silos.Store.ReadSnapshot(silos.KeyOf(market)))!.Version : 1);
            }

            return (
                (await silos.Store.ReadJournal(silos.KeyOf(market), 2, 401)).Sum(record => record.Length), snapshots.Count - 1);
        }

        var (small, large) = (await Stored(100), await Stored(20_000));

        Assert.InRange(large.Bytes, 1, 2 * small.Bytes);
        Assert.InRange(small.Snapshots, 1, 10);
        Assert.Equal(0, large.Snapshots);
    }

    [Fact]
    public async Task An_idempotency_key_outlives_a_snapshot_and_an_activation_but_not_a_day()
    {
        var market = await silos.NewMarket(Notation.Market("a: p"));
        Task<WriteResult> Write() => market.Apply(new PutPost(new("q")), new() { Idempotency = new("key", [1]) });
        await Write();

        silos.Clock.Shift += TimeSpan.FromHours(23.5);
        await market.Draw(1, new());
        await silos.Deactivate(market);
        Assert.Equal(2, (await Write()).Outcome.Version);

        silos.Clock.Shift += TimeSpan.FromHours(0.5);
        Assert.Equal(4, (await Write()).Outcome.Version);
    }

    [Fact]
    public async Task A_write_that_storage_fences_off_is_not_acknowledged_and_is_forgotten()
    {
        var market = await silos.NewMarket(Notation.Market("a: p"));
        var key = silos.KeyOf(market);
        Assert.True(await silos.Store.Delete(key, await silos.Store.ReadHead(key), null));

        var fenced = await Assert.ThrowsAsync<RefusedException>(() => market.Apply(new PutPost(new("q")), new()));
        var gone = await Assert.ThrowsAsync<RefusedException>(market.GetDocument);

        Assert.Equal((RefusalKind.Unavailable, RefusalKind.Absent), (fenced.Refusal.Kind, gone.Refusal.Kind));
    }

    [Fact]
    public async Task A_market_larger_than_any_message_crosses_to_a_silo_and_back()
    {
        var padding = new string('学', 190);
        var document =
            new MarketDocument { Posts = [.. Enumerable.Range(0, 190_000).Select(number => new Post(padding + number))] };
        Assert.InRange(Codec.Encode(document).Length, 100 << 20, int.MaxValue);

        var market = await silos.NewMarket(document);

        Assert.True(document.Posts.Value.SequenceEqual((await market.GetDocument()).Value.Posts!.Value));
        await market.Delete(new());
    }

    [Fact]
    public async Task A_key_revoked_on_one_frontend_stops_working_on_another()
    {
        using var other = silos.NewFrontend();
        var hash = KeySecret.Hash((await silos.Tenant.Keys.Issue("brief", Access.ReadOnly)).Key);
        Assert.NotNull(await other.SignIn(hash));

        await silos.Tenant.Keys.Revoke("brief");
        await Task.Delay(TimeSpan.FromSeconds(2.1));

        Assert.Null(await other.SignIn(hash));
    }

    private static async Task<string> Describe(MarketClient market)
    {
        var whole = (await market.GetAllocatedMarket()).Value;
        var stages = MarketModel.HasStages(whole.Document)
            ? await Task.WhenAll(Enumerable.Range(1, 4).Select(stage => market.Ask(new GetStage(stage))))
            : [];
        return Wire.Json(new { whole, stages });
    }

    /// <summary>Takes the steps of an activation, and returns the engine's own count of what they cost.</summary>
    private async Task<Work> WorkOfActivation(MarketClient market)
    {
        var key = silos.KeyOf(market);
        var head = await silos.Store.ReadHead(key);
        var journal = silos.Services.GetRequiredService<Journal>();
        return (await journal.Rebuild(key, head, head.Version, await silos.Store.ReadSnapshot(key))).Market.Work;
    }
}
