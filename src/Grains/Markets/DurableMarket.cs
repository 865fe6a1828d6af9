using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>What every market on a silo shares.</summary>
internal sealed record MarketServices(
    IMarketStore Store,
    ILinkStore Links,
    Journal Journal,
    QuotaLedger Quotas,
    Workers Workers,
    MarketMetrics Metrics,
    TimeProvider Clock,
    ILogger<DurableMarket> Logger);

/// <summary>A market in memory, which equals what storage holds for as long as it <see cref="IsSound"/>.</summary>
internal sealed partial class DurableMarket(MarketKey key, IPersistentState<MarketSnapshot> snapshot, MarketServices services)
{
    private MarketView? view;
    private Footprint footprint;
    private Tail tail;

    public MarketHead Head { get; private set; }

    /// <summary>False before the load, while a write is in memory alone, and for ever once a write's fate is unknown.</summary>
    public bool IsSound { get; private set; }

    public MarketView View => view ?? throw new RefusedException(Refusal.Absent("market", key.Market));

    private Market Market => View.Market;

    private long Size => view?.Market.Size() ?? 0;

    public async Task Load()
    {
        Errand.Insist();
        if (snapshot is { RecordExists: true, State.Version: 0 })
        {
            // An activation that moved here from another silo brings the state that it had emptied.
            await snapshot.ReadStateAsync();
        }

        var stored = snapshot.State;
        snapshot.State = new();
        (Head, var summary) = await services.Journal.ReadStored(key);
        if (Head.Exists)
        {
            (var market, tail) = await services.Journal.Rebuild(key, Head, Head.Version, stored);
            view = new(market, await services.Journal.ReadDetails(key, summary), summary);
            footprint = await Run(0, () => Footprint.Of(view));
            await SnapshotIfDue();
        }

        IsSound = true;
    }

    /// <summary>Refuses to let an answer from memory stand unless storage is still at the same version.</summary>
    public async Task Confirm()
    {
        if (services.Store.IsShared && await services.Store.ReadHead(key) != Head)
        {
            IsSound = false;
            throw Fenced();
        }
    }

    public Task<WriteResult?> Recall(Idempotency idempotency) => services.Journal.Recall(key, Head, idempotency);

    public async Task<ImportGround> GetImportGround(bool merge)
    {
        var before = merge && view is not null ? await ImportMemory.Read(key, Head, services) : null;
        return await Run(0, () =>
        {
            var live = Market.GetDocument() with { Protect = null, Promised = null };
            return new ImportGround(before?.GroundWith(live) ?? live, Settings.Digest(live), before?.Version ?? 0);
        });
    }

    /// <summary>
    /// Carries out a write, and returns once it is durable. <paramref name="size"/> is that of the write itself.
    /// </summary>
    public async Task<WriteResult> Write(MarketWrite write, long size, WriteTerms terms, string author, IntakeMark? mark = null)
    {
        var (start, arcsBefore) = (Stopwatch.GetTimestamp(), view?.Market.Work.ArcsRead ?? 0);
        if (terms.Idempotency is { } idempotency && await Recall(idempotency) is { } first)
        {
            return first;
        }

        if (write is not (ReplaceDocument or ImportFiles))
        {
            _ = View;
        }

        terms.Check(view?.Market.Version);
        if (terms.IfSettings is { } settings
            && !await Run(0, () => settings.SequenceEqual(Settings.Digest(view?.Market.GetDocument()))))
        {
            throw new RefusedException(RefusalKind.Stale, "they changed while the file was being read", Settings.Field);
        }

        if (write is DeleteMarket)
        {
            return new(terms.DryRun ? await Run(0, PreviewDeletion) : await Delete(terms));
        }

        // The search for posts to close makes many trials, so it takes long even in a small market.
        var plan = await new WritePlanner(key, Head, view, services, work => Run(write is RunOrClose ? int.MaxValue : size, work))
            .Plan(write, terms.Access);
        size += plan.Changes.Length;

        // Only near a quota is the write tried first, to learn what it really adds.
        using var claim = await services.Quotas.TryClaim(key.Tenant, await services.Workers.Run(size, () => footprint.GrowthAtMost(plan)))
            ?? await services.Quotas.Claim(key.Tenant, await Run(size, () => footprint.Growth(plan)));
        if (terms.DryRun)
        {
            return await Run(size, () => Try(plan, terms));
        }

        var before = Usage();
        var outcome = await Commit(plan, size, terms, author, mark);
        claim.Settle(Usage().Minus(before));
        services.Metrics.CountUpdate(start, Market.Work.ArcsRead - arcsBefore, outcome, plan.IsNew);
        await SnapshotIfDue();
        return new(outcome, plan.IsNew) { Report = plan.Report };
    }

    public static RefusedException Fenced() => new(RefusalKind.Unavailable, "the market has moved to another silo");

    private static WriteResult Try(WritePlan plan, WriteTerms terms)
    {
        var outcome = plan.Preview();
        return new(outcome) { Report = plan.Report, Review = terms.Review ? new Reviewer(plan, terms.Access).Review(outcome) : null };
    }

    private Usage Usage() => view is null ? default : new(1, footprint.Units);

    private Task<T> Run<T>(long size, Func<T> work) => services.Workers.Run(size + Size, work);

    private async Task<Outcome> Commit(WritePlan plan, long size, WriteTerms terms, string author, IntakeMark? mark)
    {
        var solvesBefore = view?.Market.Work.Solves ?? 0;
        var commit = await Run(size, () => Apply(plan, terms, author, mark));
        if (!await services.Metrics.TimeCommit(() => services.Store.Append(key, Head, commit)))
        {
            throw Fenced();
        }

        (view, Head, IsSound) = (plan.View, Head.Next, true);

        // A write that needed a solve would need one again in a replay, and an activation is to solve nothing.
        tail = commit.Erasure is { Snapshots: [var latest, ..] } ? Tail.After(Market, latest.Bytes.Length)
            : Market.Work.Solves > solvesBefore ? Tail.WithoutSnapshot
            : tail.Plus(commit.Entry.Length);
        return commit.Written!.Outcome;
    }

    /// <summary>Makes the write in memory, and returns what storage must hold to match.</summary>
    private Commit Apply(WritePlan plan, WriteTerms terms, string author, IntakeMark? mark)
    {
        var (market, footprintAfter) = (plan.View.Market, footprint.Watch(plan));
        var entry = plan.Apply(services.Clock.GetUtcNow(), author, terms.Note);
        IsSound = false;
        footprint = footprintAfter();
        plan.View.Details.Take(plan.Details);
        plan.View.Follow(entry, changedDetails: plan.Details.Count > 0);
        entry = plan.Eraser?.Disguise(entry) ?? entry;
        return new(
            Codec.Encode(entry),
            Codec.Encode(plan.View.Summary with { Listless = footprint.Listless }),
            footprint.Units,
            services.Journal.ReceiptFor(terms.Idempotency, entry.Version))
        {
            Written = entry,
            Details = [.. plan.Details.Select(one => new DetailRow(one.Key, one.Value.Count == 0 ? null : Codec.Encode(one.Value)))],
            Import = plan.Import,
            Erasure = plan.Eraser?.Finish(market),
            Intake = entry.Reverted is { } to ? new RevertMark(to, id => market.FindApplicant(id) is not null) : mark,
        };
    }

    private Outcome PreviewDeletion() => new(Head.Version, [], [], Market.GetAllocation().Pairs);

    private async Task<Outcome> Delete(WriteTerms terms)
    {
        IsSound = false;
        if (!await services.Store.Delete(key, Head, services.Journal.ReceiptFor(terms.Idempotency, 0)))
        {
            throw Fenced();
        }

        services.Quotas.Release(key.Tenant, Usage());
        (view, footprint, Head, IsSound) = (null, default, Head with { FirstVersion = 0 }, true);
        return new(Head.Version, [], [], []);
    }

    /// <summary>The journal already holds every write, so a snapshot that fails costs only a longer activation.</summary>
    private async Task SnapshotIfDue()
    {
        if (!tail.NeedsSnapshot(Market))
        {
            return;
        }

        Errand.Insist();
        tail = Tail.After(Market, Math.Max(0, tail.SnapshotBytes));
        try
        {
            snapshot.State = await Run(0, Market.ToSnapshot);
            await snapshot.WriteStateAsync();
            tail = Tail.After(Market, snapshot.State.Bytes.Length);
        }
        catch (Exception failure)
        {
            LogSnapshotFailed(services.Logger, key, failure.Message);
        }
        finally
        {
            snapshot.State = new();
        }
    }

    [LoggerMessage(LogLevel.Warning, "The snapshot of market {Market} was not stored. Its journal is whole. {Cause}")]
    private static partial void LogSnapshotFailed(ILogger logger, MarketKey market, string cause);
}
