using System.Collections.Immutable;

namespace Rankmax;

/// <summary>Everything that describes a market, without its matching.</summary>
public sealed record MarketDocument
{
    /// <summary>What "best" means.</summary>
    public Objective Objective { get; init; }

    /// <summary>The groups that posts may belong to.</summary>
    public ImmutableArray<Group> Groups { get; init; } = [];

    /// <summary>The posts. When null, every ranked or pinned post exists with capacity 1.</summary>
    public ImmutableArray<Post>? Posts { get; init; }

    /// <summary>The applicants, with their lists.</summary>
    public ImmutableArray<Applicant> Applicants { get; init; } = [];
}

/// <summary>Someone who ranks posts.</summary>
/// <param name="Id">Unique among applicants.</param>
/// <param name="Ranks">The list, in any order. Ties and gaps are allowed.</param>
public sealed record Applicant(string Id, ImmutableArray<Choice> Ranks)
{
    /// <summary>How many posts the applicant may hold.</summary>
    public int Capacity { get; init; } = 1;

    /// <summary>Posts that the applicant holds in every matching, ranked or not.</summary>
    public ImmutableArray<string> Pinned { get; init; } = [];
}

/// <summary>One entry of an applicant's list.</summary>
/// <param name="Post">The post's id.</param>
/// <param name="Rank">The post's place; 1 is best.</param>
public readonly record struct Choice(string Post, int Rank)
{
    /// <summary>Lets a list be written as <c>[("Robotics", 1), ("Ceramics", 2)]</c>.</summary>
    public static implicit operator Choice((string Post, int Rank) choice) => new(choice.Post, choice.Rank);
}

/// <summary>Something that applicants rank.</summary>
/// <param name="Id">Unique among posts.</param>
/// <param name="Capacity">How many applicants the post may take.</param>
public sealed record Post(string Id, int Capacity = 1)
{
    /// <summary>Seats that are filled before the objective counts, as far as the lists allow.</summary>
    public int Minimum { get; init; }

    /// <summary>The id of the group whose capacity the post shares, if any.</summary>
    public string? Group { get; init; }
}

/// <summary>Posts that share a capacity, such as one supervisor's projects.</summary>
/// <param name="Id">Unique among groups.</param>
/// <param name="Capacity">How many pairs the group's posts may have together.</param>
public sealed record Group(string Id, int Capacity = 1);
