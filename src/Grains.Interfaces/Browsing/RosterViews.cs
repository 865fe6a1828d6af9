using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>Which applicants, posts or groups a search keeps. A value that says nothing of their kind keeps all.</summary>
[Alias("rankmax.only")]
public enum Only
{
    All = 0,
    LeftOut = 1,
    Pinned = 2,

    /// <summary>Posts with more first choices than seats.</summary>
    Oversubscribed = 3,

    /// <summary>Open posts with a seat that their group allows, and groups with such a post.</summary>
    WithRoom = 4,
    BelowMinimum = 5,

    /// <summary>Posts that reach their minimum only with applicants who did not rank them, and are not pinned to them.</summary>
    ProppedUp = 6,

    /// <summary>Applicants who hold a post that they did not rank.</summary>
    Unranked = 7,

    /// <summary>Applicants whose posts are not the same in every best matching.</summary>
    Drawn = 8,
}

/// <summary>Picks a page of applicants, posts or groups.</summary>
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

    /// <summary>Keeps the posts of this group.</summary>
    [Id(6)]
    public string? Group { get; init; }
}

/// <summary>A page of what a search found, and how many it found in all.</summary>
[Alias("rankmax.found`1")]
public sealed record Found<T>(int Total, ImmutableArray<T> Items);

/// <summary>A post, how many hold it, and how many rank it first.</summary>
[Alias("rankmax.post-demand")]
public sealed record PostDemand(Post Post, int Filled, int FirstChoices);

/// <summary>A group, how many hold its posts, and how many posts it has.</summary>
[Alias("rankmax.group-load")]
public sealed record GroupLoad(Group Group, int Filled, int Posts);

/// <summary>A market's result at one version, in a size that does not grow with the market.</summary>
/// <param name="Summary">Its counts and signature.</param>
/// <param name="Seats">The seats of the open posts, as far as their groups allow.</param>
/// <param name="LeftOut">The first few applicants without a pair.</param>
/// <param name="Demand">The posts whose first choices most exceed their seats.</param>
/// <param name="BelowMinimum">The first few posts below their minimum.</param>
[Alias("rankmax.overview")]
public sealed record Overview(
    MarketSummary Summary,
    long Seats,
    Found<WithPairs<Applicant>> LeftOut,
    Found<PostDemand> Demand,
    Found<PostDemand> BelowMinimum)
{
    /// <summary>The first few posts that are <see cref="Only.ProppedUp"/>.</summary>
    public Found<PostDemand> ProppedUp { get; init; } = new(0, []);

    /// <summary>The first few groups below their minimum.</summary>
    public Found<GroupLoad> ShortGroups { get; init; } = new(0, []);

    /// <summary>The first few applicants below their minimum.</summary>
    public Found<WithPairs<Applicant>> ShortApplicants { get; init; } = new(0, []);
}
