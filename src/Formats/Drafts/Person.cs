using System.Runtime.InteropServices;

namespace Rankmax.Formats.Drafts;

/// <summary>One entry of a list as it was read, with where it stood.</summary>
internal readonly record struct Wish(Entry Post, int Rank, Place Place)
{
    /// <summary>In place of a rank: the applicant may never hold the post.</summary>
    public const int Conflict = int.MinValue;
}

/// <summary>An applicant, with what the files have said of them so far. Null is what they have not stated.</summary>
internal sealed class Person(string id, (Entry Post, int Rank)[] list)
{
    public string Id => id;

    public (Entry Post, int Rank)[] List => list;

    public int? Capacity { get; set; }

    public int? Minimum { get; set; }

    public int? Priority { get; set; }

    public bool StatesPriority { get; set; }

    public Entry[]? Pinned { get; set; }

    /// <summary>It may repeat a post.</summary>
    public List<Entry>? Excluded { get; set; }

    /// <summary>The posts that their own bids call a conflict.</summary>
    public Wish[] Conflicts { get; init; } = [];

    public DetailsDraft Details { get; set; }

    public bool IsPinnedTo(Entry post) => Pinned?.Contains(post) == true;

    public Draft<Applicant> ToDraft() => new(
        new(id, ImmutableCollectionsMarshal.AsImmutableArray(Array.ConvertAll(list, ToChoice)))
        {
            Capacity = Capacity ?? 1,
            Minimum = Minimum ?? 0,
            Priority = Priority,
            Pinned = IdsOf(Pinned),
            Excluded = IdsOf(Excluded?.Distinct()),
            Details = Details.Over(null),
        },
        Terms.ApplicantCapacity.If(Capacity is not null) | Terms.ApplicantMinimum.If(Minimum is not null)
            | Terms.Priority.If(StatesPriority) | Terms.Pinned.If(Pinned is not null) | Terms.Excluded.If(Excluded is not null)
            | Terms.ApplicantDetails.If(Details.IsStated),
        Details);

    private static Choice ToChoice((Entry Post, int Rank) wish) => PostMemo.Numbered(wish.Post.Id, wish.Rank, wish.Post.Number);

    private static ImmutableArray<string> IdsOf(IEnumerable<Entry>? posts) => posts is null ? [] : [.. posts.Select(post => post.Id)];
}
