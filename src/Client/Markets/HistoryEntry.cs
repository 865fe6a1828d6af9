using System.Collections.Immutable;

namespace Rankmax.Client;

/// <summary>One write to a market.</summary>
/// <param name="Version">The version that it made.</param>
/// <param name="Time">When it was made.</param>
/// <param name="Author">The key or the person who made it.</param>
/// <param name="Changes">What it changed, without details. A kind of change that is newer than this package is left out.</param>
/// <param name="Outcome">Who moved.</param>
public sealed record HistoryEntry(long Version, DateTimeOffset Time, string Author, ImmutableArray<Change> Changes, Outcome Outcome)
{
    /// <summary>Whether it made the market.</summary>
    public bool Created { get; init; }

    /// <summary>The seed, if it drew lots.</summary>
    public long? Seed { get; init; }

    /// <summary>Why it was made, if its author said.</summary>
    public string? Note { get; init; }

    /// <summary>The terms, if it was a publish.</summary>
    public PublishTerms? Published { get; init; }

    /// <summary>The version that it went back to, if it was a revert.</summary>
    public long? Reverted { get; init; }
}
