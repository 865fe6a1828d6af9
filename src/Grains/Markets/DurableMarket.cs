using System.Buffers;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>What every market on a silo shares.</summary>
internal sealed record MarketServices(
    IMarketStore Store,
    Journal Journal,
    QuotaLedger Quotas,
    Workers Workers,
    MarketMetrics Metrics,
    TimeProvider Clock,
    ILogger<DurableMarket> Logger);

/// <summary>A market in memory, which equals what storage holds for as long as it <see cref="IsSound"/>.</summary>
internal sealed partial class DurableMarket(MarketKey key, IPersistentState<MarketSnapshot> snapshot, MarketServices services)
{
    private Market? market;
    private Roster? roster;
    private Tail tail;

    public MarketHead Head { get; private set; }

    /// <summary>False before the load, while a write is in memory alone, and for ever once a write's fate is unknown.</summary>
    public bool IsSound { get; private set; }

    public long Size => market?.Size() ?? 0;

    public Market Existing => market ?? throw new RefusedException(Refusal.Absent("market", key.Market));

    public Roster Roster => roster ??= new(Existing, key.Market);

    public async Task Load()
    {
        if (snapshot is { RecordExists: true, State.Version: 0 })
        {
            // An activation that moved here from another silo brings the state that it had emptied.
            await snapshot.ReadStateAsync();
        }

        var stored = snapshot.State;
        snapshot.State = new();
        Head = await services.Store.ReadHead(key);
        if (Head.Exists)
        {
            (market, tail) = await services.Journal.Rebuild(key, Head, Head.Version, stored);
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

    /// <summary>
    /// Carries out a write, and returns once it is durable. <paramref name="size"/> is that of the write itself.
    /// </summary>
    public async Task<WriteResult> Write(MarketWrite write, long size, WriteTerms terms, string author)
    {
        var (start, arcsBefore) = (Stopwatch.GetTimestamp(), market?.Work.ArcsRead ?? 0);
        if (terms.Idempotency is { } idempotency && await Recall(idempotency) is { } first)
        {
            return first;
        }

        if (write is not ReplaceDocument)
        {
            _ = Existing;
        }

        terms.Check(market?.Version);
        if (terms.IfSettings is { } settings
            && !await Run(0, () => settings.SequenceEqual(Settings.Digest(market?.GetDocument()))))
        {
            throw new RefusedException(RefusalKind.Stale, "they changed while the file was being read", Settings.Field);
        }

        if (write is DeleteMarket)
        {
            return new(terms.DryRun ? await Run(0, PreviewDeletion) : await Delete(terms));
        }

        var draft = await Run(size, () => Draft.Of(write, market, key, Head.Version + 1));

        // Only near a quota is the write tried first, to learn what it really adds.
        using var claim = await services.Quotas.TryClaim(key.Tenant, draft.GrowthAtMost())
            ?? await services.Quotas.Claim(key.Tenant, await Run(size, draft.Growth));
        if (terms.DryRun)
        {
            return new(await Run(size, draft.Preview));
        }

        var before = Usage();
        var outcome = await Commit(draft, size, terms, author);
        claim.Settle(Usage().Minus(before));
        services.Metrics.CountUpdate(start, Existing.Work.ArcsRead - arcsBefore, outcome, draft.IsNew);
        await SnapshotIfDue();
        return new(outcome, draft.IsNew);
    }

    private static RefusedException Fenced() => new(RefusalKind.Unavailable, "the market has moved to another silo");

    private Usage Usage() => market is null ? default : new(1, market.RankedPairCount);

    private Task<T> Run<T>(long size, Func<T> work) => services.Workers.Run(size + Size, work);

    private async Task<Outcome> Commit(Draft draft, long size, WriteTerms terms, string author)
    {
        var solvesBefore = market?.Work.Solves ?? 0;
        var (outcome, entry) = await Run(size, () =>
        {
            var applied = draft.Apply();
            IsSound = false;
            roster = roster?.TryFollow(draft.Changes, applied) == true ? roster : null;
            var now = services.Clock.GetUtcNow();
            return (applied, Codec.Encode(new HistoryEntry(now, author, draft.Changes, draft.Seed, applied, draft.IsNew)));
        });
        var commit = new Commit(
            entry,
            Codec.Encode(draft.Market.Summary(key.Market)),
            draft.Market.RankedPairCount,
            services.Journal.ReceiptFor(terms.Idempotency, outcome.Version));
        if (!await services.Metrics.TimeCommit(() => services.Store.Append(key, Head, commit)))
        {
            throw Fenced();
        }

        (market, Head, IsSound) = (draft.Market, Head.Next, true);

        // A write that needed a solve would need one again in a replay, and an activation is to solve nothing.
        tail = market.Work.Solves > solvesBefore ? Tail.WithoutSnapshot : tail.Plus(entry.Length);
        return outcome;
    }

    private Outcome PreviewDeletion() => new(Head.Version, [], [], Existing.GetAllocation().Pairs);

    private async Task<Outcome> Delete(WriteTerms terms)
    {
        IsSound = false;
        if (!await services.Store.Delete(key, Head, services.Journal.ReceiptFor(terms.Idempotency, 0)))
        {
            throw Fenced();
        }

        services.Quotas.Release(key.Tenant, Usage());
        (market, roster, Head, IsSound) = (null, null, Head with { FirstVersion = 0 }, true);
        return new(Head.Version, [], [], []);
    }

    /// <summary>The journal already holds every write, so a snapshot that fails costs only a longer activation.</summary>
    private async Task SnapshotIfDue()
    {
        if (!tail.NeedsSnapshot(Existing))
        {
            return;
        }

        tail = Tail.After(Existing, Math.Max(0, tail.SnapshotBytes));
        try
        {
            snapshot.State = await Run(0, () =>
            {
                var bytes = new ArrayBufferWriter<byte>();
                Existing.Save(bytes);
                return new MarketSnapshot { Version = Existing.Version, Bytes = bytes.WrittenSpan.ToArray() };
            });
            await snapshot.WriteStateAsync();
            tail = Tail.After(Existing, snapshot.State.Bytes.Length);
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
