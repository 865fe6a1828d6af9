using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Logging;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>A market's versions, and its summary at the latest.</summary>
internal sealed record StoredMarket(MarketHead Head, MarketSummary Summary);

/// <summary>Reads markets, their history and their receipts back from storage.</summary>
internal sealed partial class Journal(IMarketStore store, Workers workers, TimeProvider clock, ILogger<Journal> logger)
{
    /// <summary>About how much of a journal is held in memory at once.</summary>
    public const int PageBytes = 4 << 20;

    private static readonly TimeSpan ReceiptLife = TimeSpan.FromHours(24);

    private long decoded, replayed;

    /// <summary>How many entries this silo has decoded.</summary>
    public long Decoded => Interlocked.Read(ref decoded);

    /// <summary>How many of those it has applied to a market.</summary>
    public long Replayed => Interlocked.Read(ref replayed);

    /// <summary>The head of a market that must exist.</summary>
    public async Task<MarketHead> ReadHead(MarketKey key) =>
        await store.ReadHead(key) is { Exists: true } head
            ? head
            : throw new RefusedException(Refusal.Absent("market", key.Market));

    /// <summary>The head and the summary. A damaged summary is made again from the journal, but for its counts.</summary>
    public async Task<StoredMarket> ReadStored(MarketKey key)
    {
        var (head, bytes) = await store.ReadSummary(key);
        var summary = Summaries.Blank(key.Market);
        try
        {
            return new(head, head.Exists ? Codec.Decode<MarketSummary>(bytes ?? []) : summary);
        }
        catch (InvalidDataException)
        {
            await foreach (var page in Pages(key, head.FirstVersion, head.Version))
            {
                summary = page.Entries.Aggregate(summary, (before, entry) => before.After(entry, changedDetails: true));
            }

            return new(head, summary);
        }
    }

    /// <summary>
    /// Reads the past of a market that must exist. If an erasure or a deletion comes meanwhile, the reader may have seen parts of
    /// two different pasts, and so starts again.
    /// </summary>
    public async Task<T> ReadSteadily<T>(MarketKey key, Func<StoredMarket, Task<T>> read)
    {
        for (var stored = await ReadStored(key); stored.Head.Exists;)
        {
            var (attempt, before) = (read(stored), stored);
            await ((Task)attempt).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
            stored = await ReadStored(key);
            if (stored.Head.FirstVersion == before.Head.FirstVersion && stored.Summary.Landmarks.Erased == before.Summary.Landmarks.Erased)
            {
                return await attempt;
            }
        }

        throw new RefusedException(Refusal.Absent("market", key.Market));
    }

    public async Task<DetailBook> ReadDetails(MarketKey key, MarketSummary summary)
    {
        var rows = summary.Landmarks.DetailsChanged == 0 ? [] : await store.ReadDetails(key);
        return await workers.Run(rows.Sum(row => row.Details!.LongLength), () => DetailBook.Of(rows));
    }

    /// <summary>The market at a version: the snapshot if it is sound and no later, and then the journal.</summary>
    public async Task<(Market Market, Tail Tail)> Rebuild(
        MarketKey key, MarketHead head, long version, MarketSnapshot? snapshot, Func<MarketSnapshot, Task>? keep = null)
    {
        Errand.LiftLimit();
        var loaded = snapshot is not null && head.Holds(snapshot.Version) && snapshot.Version <= version
            ? await workers.Run(snapshot.Bytes.Length, () => TryLoad(key, snapshot))
            : null;
        var market = loaded ?? new Market();
        var (first, tail) = loaded is null
            ? (head.FirstVersion, Tail.WithoutSnapshot)
            : (market.Version + 1, Tail.After(market, snapshot!.Bytes.Length));
        return (market, await Advance(key, market, first, version, tail, keep));
    }

    /// <summary>Replays entries. With <paramref name="keep"/>, it hands over a snapshot wherever one is due on the way.</summary>
    public async Task<Tail> Advance(MarketKey key, Market market, long first, long last, Tail tail, Func<MarketSnapshot, Task>? keep)
    {
        Errand.LiftLimit();
        await foreach (var (entries, bytes) in Pages(key, first, last))
        {
            for (var waiting = new Queue<HistoryEntry>(entries); waiting.Count > 0;)
            {
                var due = await workers.Run(
                    bytes + ((long)waiting.Count * market.Size()), () => ReplayUntilDue(waiting, bytes / entries.Length));
                if (due is not null)
                {
                    await keep!(due);
                    tail = Tail.After(market, due.Bytes.Length);
                }
            }
        }

        return tail;

        MarketSnapshot? ReplayUntilDue(Queue<HistoryEntry> waiting, long bytesOfEach)
        {
            while (waiting.TryDequeue(out var entry))
            {
                Replay(market, entry);
                tail = tail.Plus(bytesOfEach);
                if (keep is not null && market.Version < last && tail.NeedsSnapshot(market))
                {
                    return market.ToSnapshot();
                }
            }

            return null;
        }
    }

    /// <summary>The entries from one version on: at least one, and none past the last.</summary>
    public async Task<(HistoryEntry[] Entries, long Bytes)> Read(MarketKey key, long first, long last)
    {
        var (entries, bytes) = await Decode(await store.ReadJournal(key, first, last));
        return entries.Length > 0 && entries.Index().All(entry => entry.Item.Version == first + entry.Index)
            ? (entries, bytes)
            : throw Gap(first, last);
    }

    /// <summary>All entries of a range, a few megabytes at a time.</summary>
    public async IAsyncEnumerable<(HistoryEntry[] Entries, long Bytes)> Pages(MarketKey key, long first, long last)
    {
        while (first <= last)
        {
            var page = await Read(key, first, last);
            first += page.Entries.Length;
            yield return page;
        }
    }

    /// <summary>Those that name an applicant or move them. A record spells out each of its ids, so most need no decoding.</summary>
    public async IAsyncEnumerable<(HistoryEntry[] Entries, long Bytes)> Pages(MarketKey key, long first, long last, string applicant)
    {
        var id = Encoding.UTF8.GetBytes(applicant);
        while (first <= last)
        {
            var records = await store.ReadJournal(key, first, last);
            first += records.Count > 0 ? records.Count : throw Gap(first, last);
            var (entries, bytes) = await Decode([.. records.Where(record => record.AsSpan().IndexOf(id) >= 0)]);
            if (await workers.Run(bytes, () => Array.FindAll(entries, entry => entry.Concerns(applicant))) is [_, ..] found)
            {
                yield return (found, bytes);
            }
        }
    }

    public Receipt? ReceiptFor(Idempotency? idempotency, long version) =>
        idempotency is null
            ? null
            : new(Hash(idempotency.Key), idempotency.Fingerprint, version, clock.GetUtcNow() + ReceiptLife);

    /// <summary>The result of the write that used this key, or null if none did in the last day.</summary>
    public async Task<WriteResult?> Recall(MarketKey key, MarketHead head, Idempotency idempotency)
    {
        if (await store.FindReceipt(key, Hash(idempotency.Key)) is not { } receipt || receipt.Expires <= clock.GetUtcNow())
        {
            return null;
        }

        var fingerprint = ErasedIds.IsSealed(receipt.Fingerprint)
            ? ErasedIds.Seal(new ErasedIds(await store.ReadErasures(key)).Key, idempotency.Fingerprint)
            : idempotency.Fingerprint;
        if (!receipt.Fingerprint.AsSpan().SequenceEqual(fingerprint))
        {
            throw new RefusedException(
                RefusalKind.KeyReused, $"{Ids.Quote(idempotency.Key)} was used for a different request", "Idempotency-Key");
        }

        if (receipt.Version == 0)
        {
            return new(new(head.Version, [], [], []), Repeated: true);
        }

        var entry = (await Read(key, receipt.Version, receipt.Version)).Entries[0];
        return new(entry.Outcome, entry.Created, Repeated: true) { Report = entry.Report };
    }

    private static string Hash(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)), 0, 16);

    private static InvalidDataException Gap(long first, long last) => new($"The market's journal lacks a version from {first} to {last}.");

    private async Task<(HistoryEntry[] Entries, long Bytes)> Decode(IReadOnlyList<byte[]> records)
    {
        var bytes = records.Sum(record => record.LongLength);
        Interlocked.Add(ref decoded, records.Count);
        return (await workers.Run(bytes, () => records.Select(Codec.Decode<HistoryEntry>).ToArray()), bytes);
    }

    private void Replay(Market market, HistoryEntry entry)
    {
        Interlocked.Increment(ref replayed);
        try
        {
            if (entry.Published is { } publish)
            {
                market.ReplayPublish(publish.Protect, publish.Live, entry.Outcome);
            }
            else if (entry.Reverted is not null)
            {
                market.ReplayRevert(entry.Changes.AsSpan(), entry.Outcome);
            }
            else
            {
                market.Replay(entry.Changes.AsSpan(), entry.Outcome);
            }
        }
        catch (MarketException refused) when (refused.Error != MarketError.TooCostly)
        {
            throw new InvalidDataException($"Version {entry.Version} of the market's journal does not apply.", refused);
        }
    }

    private Market? TryLoad(MarketKey key, MarketSnapshot snapshot)
    {
        try
        {
            var market = Market.Load(snapshot.Bytes);
            return market.Version == snapshot.Version ? market : throw new InvalidDataException("It holds another version.");
        }
        catch (InvalidDataException damage)
        {
            LogDamagedSnapshot(key, damage.Message);
            return null;
        }
    }

    [LoggerMessage(LogLevel.Warning, "The snapshot of market {Market} is damaged, and is rebuilt from the journal. {Damage}")]
    private partial void LogDamagedSnapshot(MarketKey market, string damage);
}
