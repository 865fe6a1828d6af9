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
    int PairCount)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Unranked Unranked { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Balance Balance { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Protect Protect { get; init; }

    /// <summary>The version that people are told. It moves on with each write while the market is <see cref="Live"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Published { get; init; }

    /// <summary>Whether each write ends by publishing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Live { get; init; }

    /// <summary>Whether applicants may give a post up.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Decline { get; init; }

    [JsonIgnore]
    public Landmarks Landmarks { get; init; } = new();

    /// <summary>In storage, how many applicants have no list, so that a load need not count. The first release left it null.</summary>
    [JsonIgnore]
    public int? Listless { get; init; }
}

/// <summary>What would otherwise take a search of the journal. Each is a version, or 0 if there is none.</summary>
public sealed record Landmarks
{
    /// <summary>The latest <see cref="Publish"/>.</summary>
    public long Announced { get; init; }

    /// <summary>The <see cref="Publish"/> before that.</summary>
    public long AnnouncedBefore { get; init; }

    /// <summary>The latest draw. Null if it is not known, since the first release wrote the market and none came later.</summary>
    public long? Drawn { get; init; }

    /// <summary>The latest erasure. What was read of the market before it is out of date, whatever its version.</summary>
    public long Erased { get; init; }

    /// <summary>The latest write that changed any details.</summary>
    public long DetailsChanged { get; init; }

    /// <summary>Whether a version may now read otherwise than it did, by an erasure or by new details.</summary>
    public bool HaveAltered(long version) => Math.Max(Erased, DetailsChanged) > version;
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
