using System.Collections.Immutable;

namespace Rankmax;

/// <summary>Everything that describes a market, without its matching. It is equal by value, in any order of its lists.</summary>
public sealed record MarketDocument
{
    private readonly Unordered<Group> groups;
    private readonly Unordered<Post>? posts;
    private readonly Unordered<Applicant> applicants;
    private readonly Unordered<Promise>? promised;

    /// <summary>What "best" means.</summary>
    public Objective Objective { get; init; }

    /// <summary>Whether an applicant may hold a post that they did not rank.</summary>
    public Unranked Unranked { get; init; }

    /// <summary>Whose loads to make even.</summary>
    public Balance Balance { get; init; }

    /// <summary>What a promise is worth. A document without this and <see cref="Promised"/> leaves both as they are.</summary>
    public Protect? Protect { get; init; }

    /// <summary>The groups that posts may belong to.</summary>
    public ImmutableArray<Group> Groups { get => groups.Items; init => groups = new(value); }

    /// <summary>The posts. When null, every ranked, pinned or excluded post exists with capacity 1.</summary>
    public ImmutableArray<Post>? Posts { get => posts?.Items; init => posts = value is { } some ? new(some) : null; }

    /// <summary>The applicants, with their lists.</summary>
    public ImmutableArray<Applicant> Applicants { get => applicants.Items; init => applicants = new(value); }

    /// <summary>The pairs that people were told.</summary>
    public ImmutableArray<Promise>? Promised
    {
        get => promised?.Items;
        init => promised = value is { } some ? new(some) : null;
    }

    /// <summary>The same market with all details omitted.</summary>
    public MarketDocument WithoutDetails() => this with
    {
        Groups = ImmutableArray.CreateRange(Groups, group => group?.Details is null ? group! : group with { Details = null }),
        Posts = Posts is { } listed
            ? ImmutableArray.CreateRange(listed, post => post?.Details is null ? post! : post with { Details = null })
            : null,
        Applicants = ImmutableArray.CreateRange(Applicants, one => one?.Details is null ? one! : one with { Details = null }),
    };
}

/// <summary>Someone who ranks posts.</summary>
/// <param name="Id">Unique among applicants.</param>
/// <param name="Ranks">The list, in any order. Ties and gaps are allowed.</param>
public sealed record Applicant(string Id, ImmutableArray<Choice> Ranks)
{
    private readonly Unordered<Choice> ranks = new(Ranks);
    private readonly Unordered<string> pinned;
    private readonly Unordered<string> excluded;

    /// <summary>The list, in any order. Ties and gaps are allowed.</summary>
    public ImmutableArray<Choice> Ranks { get => ranks.Items; init => ranks = new(value); }

    /// <summary>How many posts the applicant may hold.</summary>
    public int Capacity { get; init; } = 1;

    /// <summary>Posts that the applicant holds in every matching, ranked or not.</summary>
    public ImmutableArray<string> Pinned { get => pinned.Items; init => pinned = new(value); }

    /// <summary>How many posts the applicant gets before the objective counts, as far as the lists allow.</summary>
    public int Minimum { get; init; }

    /// <summary>From 1 to 1,000. Priority 1 is served first, and those with none last.</summary>
    public int? Priority { get; init; }

    /// <summary>Posts that the applicant may never hold, ranked or not.</summary>
    public ImmutableArray<string> Excluded { get => excluded.Items; init => excluded = new(value); }

    /// <summary>Their name, address and other text. A put without details leaves them as they are.</summary>
    public Details? Details { get; init; }
}

/// <summary>One entry of an applicant's list.</summary>
/// <param name="Post">The post's id.</param>
/// <param name="Rank">The post's place; 1 is best.</param>
public readonly record struct Choice(string Post, int Rank)
{
    /// <summary>For a <see cref="PostMemo"/>, or 0. It lies in the struct's padding, and is no part of the value.</summary>
    internal int Number { get; init; }

    /// <summary>Lets a list be written as <c>[("Robotics", 1), ("Ceramics", 2)]</c>.</summary>
    public static implicit operator Choice((string Post, int Rank) choice) => new(choice.Post, choice.Rank);

    /// <inheritdoc/>
    public bool Equals(Choice other) => Post == other.Post && Rank == other.Rank;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Post, Rank);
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

    /// <summary>A closed post holds nobody and is short of nobody. It keeps its capacity, minimum and place in the lists.</summary>
    public bool Closed { get; init; }

    /// <summary>Its name, description and other text. A put without details leaves them as they are.</summary>
    public Details? Details { get; init; }
}

/// <summary>Posts that share a capacity, such as one supervisor's projects.</summary>
/// <param name="Id">Unique among groups.</param>
/// <param name="Capacity">How many pairs the group's posts may have together.</param>
public sealed record Group(string Id, int Capacity = 1)
{
    /// <summary>Seats of its posts that are filled before the objective counts, as far as the lists allow.</summary>
    public int Minimum { get; init; }

    /// <summary>Its name and other text. A put without details leaves them as they are.</summary>
    public Details? Details { get; init; }
}
