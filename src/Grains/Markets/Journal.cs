using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Logging;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Reads markets, their history and their receipts back from storage.</summary>
internal sealed partial class Journal(IMarketStore store, Workers workers, TimeProvider clock, ILogger<Journal> logger)
{
    private static readonly TimeSpan ReceiptLife = TimeSpan.FromHours(24);

    /// <summary>The head of a market that must exist.</summary>
    public async Task<MarketHead> ReadHead(MarketKey key) =>
        await store.ReadHead(key) is { Exists: true } head
            ? head
            : throw new RefusedException(Refusal.Absent("market", key.Market));

    /// <summary>The market at a version: the snapshot if it is sound and no later, and then the journal.</summary>
    public async Task<(Market Market, Tail Tail)> Rebuild(MarketKey key, MarketHead head, long version, MarketSnapshot? snapshot)
    {
        var loaded = snapshot is not null && head.Holds(snapshot.Version) && snapshot.Version <= version
            ? await workers.Run(snapshot.Bytes.Length, () => TryLoad(key, snapshot))
            : null;
        var market = loaded ?? new Market();
        var tail = loaded is null ? Tail.WithoutSnapshot : Tail.After(market, snapshot!.Bytes.Length);
        for (var next = loaded is null ? head.FirstVersion : market.Version + 1; next <= version; next = market.Version + 1)
        {
            var (entries, bytes) = await Read(key, next, version);
            await workers.Run(bytes + ((long)entries.Length * market.Size()), () => Replay(market, entries));
            tail = tail.Plus(bytes);
        }

        return (market, tail);
    }

    /// <summary>The entries from one version on: at least one, and none past the last.</summary>
    public async Task<(HistoryEntry[] Entries, long Bytes)> Read(MarketKey key, long first, long last)
    {
        var records = await store.ReadJournal(key, first, last);
        var bytes = records.Sum(record => record.LongLength);
        var entries = await workers.Run(bytes, () => records.Select(Codec.Decode<HistoryEntry>).ToArray());
        return entries.Length > 0 && entries.Index().All(entry => entry.Item.Version == first + entry.Index)
            ? (entries, bytes)
            : throw new InvalidDataException($"The market's journal lacks a version from {first} to {last}.");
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

        if (!receipt.Fingerprint.AsSpan().SequenceEqual(idempotency.Fingerprint))
        {
            throw new RefusedException(
                RefusalKind.KeyReused, $"{Ids.Quote(idempotency.Key)} was used for a different request", "Idempotency-Key");
        }

        var outcome = receipt.Version == 0
            ? new Outcome(head.Version, [], [], [])
            : (await Read(key, receipt.Version, receipt.Version)).Entries[0].Outcome;
        return new(outcome, Created: receipt.Version > 0 && receipt.Version == head.FirstVersion, Repeated: true);
    }

    private static string Hash(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)), 0, 16);

    private static Market Replay(Market market, HistoryEntry[] entries)
    {
        foreach (var entry in entries)
        {
            try
            {
                market.Replay(entry.Changes.AsSpan(), entry.Outcome);
            }
            catch (MarketException refused)
            {
                throw new InvalidDataException($"Version {entry.Version} of the market's journal does not apply.", refused);
            }
        }

        return market;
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
