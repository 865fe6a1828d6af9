using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// Durable storage for markets. Each method is one transaction, and returns only when that is durable. Each may throw
/// <see cref="StorageException"/>, after which a write may or may not have committed.
/// </summary>
public interface IMarketStore
{
    /// <summary>
    /// Whether a market can move on without its activation knowing: through another silo, or by a commit that lands late.
    /// </summary>
    bool IsShared => false;

    Task<MarketHead> ReadHead(MarketKey key);

    /// <summary>The head, with the encoded <see cref="MarketSummary"/> of that version if the market exists.</summary>
    Task<(MarketHead Head, byte[]? Summary)> ReadSummary(MarketKey key);

    /// <summary>
    /// Appends to the journal and moves the head. False, with nothing stored, if the head is not as expected or the tenant is
    /// gone.
    /// </summary>
    Task<bool> Append(MarketKey key, MarketHead expected, Commit commit);

    /// <summary>
    /// Erases all but a tombstone and the receipts of deletions. False, with nothing erased, if the head is not as expected.
    /// </summary>
    Task<bool> Delete(MarketKey key, MarketHead expected, Receipt? receipt);

    /// <summary>The records of a range of versions, oldest first. It stops early once it has read a few megabytes.</summary>
    Task<IReadOnlyList<byte[]>> ReadJournal(MarketKey key, long first, long last);

    Task<Receipt?> FindReceipt(MarketKey key, string keyHash);

    /// <summary>The latest snapshot that is no later than a version.</summary>
    Task<MarketSnapshot?> ReadSnapshot(MarketKey key, long atMost = long.MaxValue);

    /// <summary>The version of that snapshot, or 0.</summary>
    Task<long> FindSnapshot(MarketKey key, long atMost);

    /// <summary>
    /// Adds the latest snapshot and drops expired receipts. Does nothing unless the version belongs to the market as it now
    /// exists, and no erasure came after it.
    /// </summary>
    Task WriteSnapshot(MarketKey key, MarketSnapshot snapshot, DateTimeOffset now);

    /// <summary>Adds an earlier snapshot, unless an erasure came after the version at which the journal was read for it.</summary>
    Task KeepEarlierSnapshot(MarketKey key, MarketSnapshot snapshot, long readAt);

    Task<IReadOnlyList<DetailRow>> ReadDetails(MarketKey key);

    /// <summary>The latest memory of an import that is no later than a version. Only the last few are kept.</summary>
    Task<ImportRow?> ReadImport(MarketKey key, long atMost);

    Task<IReadOnlyList<ErasedRow>> ReadErasures(MarketKey key);

    /// <summary>The encoded summaries of a tenant's markets, in order of id.</summary>
    Task<IReadOnlyList<byte[]>> ListSummaries(Guid tenant, string afterId, int limit);
}

/// <summary>Where a market's journal starts and ends. The default is a market that never existed.</summary>
/// <param name="FirstVersion">The version that made the market, or 0 if it does not exist.</param>
/// <param name="Version">The latest version, which outlives a deletion.</param>
public readonly record struct MarketHead(long FirstVersion, long Version)
{
    public bool Exists => FirstVersion > 0;

    public MarketHead Next => new(Exists ? FirstVersion : Version + 1, Version + 1);

    public bool Holds(long version) => Exists && FirstVersion <= version && version <= Version;

    /// <summary>Refuses a version that the market never had.</summary>
    public void Demand(long version, RefusalKind kind = RefusalKind.Absent, string field = "version")
    {
        if (!Holds(version))
        {
            throw new RefusedException(kind, $"the market has versions {FirstVersion} to {Version}, and not {version}", field);
        }
    }
}

/// <summary>Remembers that a write with an idempotency key was made.</summary>
/// <param name="KeyHash">The key, hashed, since a deletion's receipt outlives the market.</param>
/// <param name="Fingerprint">The hash of the request.</param>
/// <param name="Version">The version that the write made, or 0 for a deletion.</param>
/// <param name="Expires">When the key may be used again.</param>
public sealed record Receipt(string KeyHash, byte[] Fingerprint, long Version, DateTimeOffset Expires);

/// <summary>
/// A market grain's persistent state: the market, its matching and its stage labels, as <see cref="Market.Save"/> wrote them.
/// </summary>
[GenerateSerializer, Immutable, Alias("rankmax.snapshot")]
public sealed record MarketSnapshot
{
    [Id(0)]
    public long Version { get; init; }

    [Id(1)]
    public byte[] Bytes { get; init; } = [];
}
