using System.Collections.Immutable;

namespace Rankmax;

/// <summary>One edit to a market. A put adds or replaces, and resets what it omits to the default.</summary>
public abstract record Change
{
    private protected Change()
    {
    }
}

/// <summary>Adds or replaces an applicant, list and pins included.</summary>
public sealed record PutApplicant(Applicant Applicant) : Change;

/// <summary>Adds or replaces a post.</summary>
/// <param name="Post">The post.</param>
/// <param name="RankedBy">Replaces the post's place in every list. When null, the lists stay.</param>
public sealed record PutPost(Post Post, ImmutableArray<Ranker>? RankedBy = null) : Change;

/// <summary>Adds or replaces a group.</summary>
public sealed record PutGroup(Group Group) : Change;

/// <summary>Adds a post to a list, or changes its rank there.</summary>
public sealed record PutRank(string Applicant, string Post, int Rank) : Change;

/// <summary>Takes a post off a list. A pin on that pair stays.</summary>
public sealed record DeleteRank(string Applicant, string Post) : Change;

/// <summary>Deletes an applicant.</summary>
public sealed record DeleteApplicant(string Id) : Change;

/// <summary>Deletes a post and its pins. It leaves a gap in each list.</summary>
public sealed record DeletePost(string Id) : Change;

/// <summary>Deletes a group. Its posts stay, in no group.</summary>
public sealed record DeleteGroup(string Id) : Change;

/// <summary>Changes what "best" means.</summary>
public sealed record PutObjective(Objective Objective) : Change;

/// <summary>An entry of a list, seen from the post.</summary>
/// <param name="Applicant">The applicant's id.</param>
/// <param name="Rank">The post's place in that applicant's list.</param>
public readonly record struct Ranker(string Applicant, int Rank)
{
    /// <summary>Lets entries be written as <c>[("Ada", 1), ("Ben", 2)]</c>.</summary>
    public static implicit operator Ranker((string Applicant, int Rank) ranker) => new(ranker.Applicant, ranker.Rank);
}
