using System.Collections.Immutable;

namespace Rankmax.Frontend;

/// <summary>All that a link shows, to a program or on a page.</summary>
/// <param name="Market">The market's id.</param>
/// <param name="State">The applicant's part of the market as it is now.</param>
/// <param name="Told">Their part of the published version, unless there is none or they were not in it.</param>
public sealed record OwnView(string Market, OwnState State, OwnResult? Told)
{
    private readonly Dictionary<string, OfferedPost> posts = State.Posts.ToDictionary(post => post.Id);

    public ImmutableArray<OfferedPost> OpenPosts { get; } = [.. State.Posts.Where(post => post.IsOpen)];

    /// <summary>A post of the published result that has no details is known by its id.</summary>
    public OfferedPost Post(string id) => posts.GetValueOrDefault(id) ?? new(id, null, null, IsOpen: false);
}

/// <summary>An applicant's result as it was published.</summary>
public sealed record OwnResult(long Version, ImmutableArray<Pair> Pairs, ImmutableArray<OwnChoice> Choices);

/// <summary>An explained choice, without what it would do to others.</summary>
public sealed record OwnChoice(string Post, int Rank, ChoiceStatus Status, string Text)
{
    internal ChoiceReason Reason { get; init; }
}
