using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>Which applicants or posts a search keeps. Each value but the first is for only one of the two.</summary>
[Alias("rankmax.only")]
public enum Only
{
    All = 0,
    LeftOut = 1,
    Pinned = 2,

    /// <summary>Posts with more first choices than seats.</summary>
    Oversubscribed = 3,
    WithRoom = 4,
    BelowMinimum = 5,
}

/// <summary>Picks a page of applicants or posts.</summary>
[GenerateSerializer, Immutable, Alias("rankmax.search")]
public sealed record Search
{
    /// <summary>Parts of the id, name, email or description, in any order and whatever their letter case and accents.</summary>
    [Id(0)]
    public string Text { get; init; } = "";

    [Id(1)]
    public Only Only { get; init; }

    /// <summary>Keeps the applicants who hold a post of this rank.</summary>
    [Id(2)]
    public int? Rank { get; init; }

    /// <summary>Keeps the applicants who hold this post.</summary>
    [Id(3)]
    public string? Post { get; init; }

    [Id(4)]
    public int Skip { get; init; }

    [Id(5)]
    public int Take { get; init; }
}

/// <summary>A page of what a search found, and how many it found in all.</summary>
[Alias("rankmax.found`1")]
public sealed record Found<T>(int Total, ImmutableArray<T> Items);

/// <summary>A post, how many hold it, and how many rank it first.</summary>
[Alias("rankmax.post-demand")]
public sealed record PostDemand(Post Post, int Filled, int FirstChoices);

/// <summary>A market's result at one version, in a size that does not grow with the market.</summary>
/// <param name="Summary">Its counts and signature.</param>
/// <param name="Seats">The sum of the posts' capacities.</param>
/// <param name="LeftOut">The first few applicants without a pair.</param>
/// <param name="Demand">The posts whose first choices most exceed their seats.</param>
/// <param name="BelowMinimum">The first few posts below their minimum.</param>
[Alias("rankmax.overview")]
public sealed record Overview(
    MarketSummary Summary,
    long Seats,
    Found<WithPairs<Applicant>> LeftOut,
    Found<PostDemand> Demand,
    Found<PostDemand> BelowMinimum);
