using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Rankmax.Grains.Interfaces;

/// <summary>A market in a few numbers. It is stored with each write, so that a list of markets activates none.</summary>
[Alias("rankmax.market-summary")]
public sealed record MarketSummary(
    string Id,
    long Version,
    Objective Objective,
    ImmutableArray<int> Signature,
    int ApplicantCount,
    int PostCount,
    int GroupCount,
    int RankedPairCount,
    int PairCount);

/// <summary>One write, as the journal keeps it.</summary>
/// <param name="Time">When it was made.</param>
/// <param name="Author">The name of the key that made it.</param>
/// <param name="Changes">What it changed. The first write lists the whole market, and a draw lists nothing.</param>
/// <param name="Seed">The seed, if it was a draw.</param>
/// <param name="Outcome">Its version, and who moved.</param>
/// <param name="Created">Whether it made the market, so that nothing before it counts.</param>
[Alias("rankmax.history-entry")]
public sealed record HistoryEntry(
    DateTimeOffset Time,
    string Author,
    ImmutableArray<Change> Changes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? Seed,
    Outcome Outcome,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Created)
{
    [JsonPropertyOrder(-1)]
    public long Version => Outcome.Version;
}

/// <summary>An applicant, a post or a group, with the pairs that it has.</summary>
[Alias("rankmax.with-pairs`1")]
public sealed record WithPairs<T>(T Item, ImmutableArray<Pair> Pairs);

/// <summary>A market and its matching at one version.</summary>
[Alias("rankmax.allocated-market")]
public sealed record AllocatedMarket(MarketDocument Document, Allocation Allocation);

/// <summary>Something read from a market, with the version that the market had.</summary>
[GenerateSerializer, Immutable, Alias("rankmax.versioned`1")]
public sealed record Versioned<T>([property: Id(0)] long Version, [property: Id(1)] Parcel<T> Parcel);
