using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>All that one write stores.</summary>
/// <param name="Entry">The encoded <see cref="HistoryEntry"/>.</param>
/// <param name="Summary">The encoded <see cref="MarketSummary"/>.</param>
/// <param name="RankedPairs">What the market counts as afterwards, for quotas.</param>
/// <param name="Receipt">The write's idempotency key, if it has one.</param>
public sealed record Commit(byte[] Entry, byte[] Summary, long RankedPairs, Receipt? Receipt)
{
    /// <summary>The entry itself, for features that keep rows of their own.</summary>
    public HistoryEntry? Written { get; init; }

    /// <summary>The details that the write changes.</summary>
    public IReadOnlyList<DetailRow> Details { get; init; } = [];

    /// <summary>What an import or a revert leaves for the next import.</summary>
    public byte[]? Import { get; init; }

    public Erasure? Erasure { get; init; }

    public IntakeMark? Intake { get; init; }
}

/// <summary>The encoded details of one item, or null to clear them.</summary>
public sealed record DetailRow(Subject Subject, byte[]? Details);

/// <summary>What a version left for the next import to be compared with.</summary>
public sealed record ImportRow(long Version, byte[] Memory);

/// <summary>All that is kept of an erased applicant.</summary>
/// <param name="Version">The version that erased them.</param>
/// <param name="Alias">The random id that stands for them in the market's past.</param>
/// <param name="Key">The market's key for such hashes.</param>
/// <param name="Hash">The keyed hash of their id.</param>
public sealed record ErasedRow(long Version, string Alias, byte[] Key, string Hash);

/// <summary>A market's past as it is to be without one applicant.</summary>
/// <param name="Applicant">The id to erase.</param>
/// <param name="Row">What to keep of them.</param>
/// <param name="Entries">The journal's entries that change, by version.</param>
/// <param name="Snapshots">Every snapshot that the market is to have, latest first.</param>
/// <param name="Imports">The memories of imports.</param>
/// <param name="Seal">What a receipt's fingerprint becomes.</param>
public sealed record Erasure(
    string Applicant,
    ErasedRow Row,
    IReadOnlyList<KeyValuePair<long, byte[]>> Entries,
    IReadOnlyList<MarketSnapshot> Snapshots,
    IReadOnlyList<ImportRow> Imports,
    Func<byte[], byte[]> Seal);
