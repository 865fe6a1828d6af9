using System.Collections.Immutable;

namespace Rankmax;

/// <summary>An applicant holding a post.</summary>
/// <param name="Applicant">The applicant's id.</param>
/// <param name="Post">The post's id.</param>
/// <param name="Rank">The post's place in the applicant's list. Null if they did not rank it.</param>
public readonly record struct Pair(string Applicant, string Post, int? Rank);

/// <summary>A post that stays below its minimum, and by how many seats.</summary>
public readonly record struct Shortfall(string Post, int Missing);

/// <summary>An applicant who stays below their minimum, and by how many posts.</summary>
public readonly record struct ApplicantShortfall(string Applicant, int Missing);

/// <summary>A group that stays below its minimum, and by how many seats.</summary>
public readonly record struct GroupShortfall(string Group, int Missing);

/// <summary>A market's whole matching at one version.</summary>
/// <param name="Version">The market's version.</param>
/// <param name="Objective">What the matching is best for.</param>
/// <param name="Signature">How many pairs have rank 1, rank 2, and so on, without trailing zeros.</param>
/// <param name="Pairs">Every pair, in the market's order of applicants.</param>
/// <param name="Unmatched">The applicants with no pair at all.</param>
/// <param name="Shortfalls">The posts below their minimum.</param>
public sealed record Allocation(
    long Version,
    Objective Objective,
    ImmutableArray<int> Signature,
    ImmutableArray<Pair> Pairs,
    ImmutableArray<string> Unmatched,
    ImmutableArray<Shortfall> Shortfalls)
{
    /// <summary>The applicants below their minimum.</summary>
    public ImmutableArray<ApplicantShortfall> ApplicantShortfalls { get; init; } = [];

    /// <summary>The groups below their minimum.</summary>
    public ImmutableArray<GroupShortfall> GroupShortfalls { get; init; } = [];
}

/// <summary>What a write did to the matching. A pair whose rank alone changed is in neither list.</summary>
/// <param name="Version">The version that the write made, or the current one for a preview.</param>
/// <param name="Signature">The signature after the write.</param>
/// <param name="Added">The new pairs.</param>
/// <param name="Removed">The pairs that ended, each with the rank that it had.</param>
public sealed record Outcome(
    long Version, ImmutableArray<int> Signature, ImmutableArray<Pair> Added, ImmutableArray<Pair> Removed);

/// <summary>Part of a list.</summary>
/// <param name="Items">The entries.</param>
/// <param name="Next">The position at which the list goes on, or null at its end.</param>
public sealed record Page<T>(ImmutableArray<T> Items, int? Next);

/// <summary>Counts of the work that a market has done since it was made or loaded.</summary>
/// <param name="ArcsRead">Arcs that searches looked at.</param>
/// <param name="Augmentations">Augmenting paths used.</param>
/// <param name="StagesRelabelled">Stages whose local repair passed its budget, and that were labelled from scratch.</param>
/// <param name="Solves">Solves from scratch.</param>
/// <param name="MostPathsInAStage">The most augmenting paths that one stage needed in the latest update.</param>
public readonly record struct Work(long ArcsRead, long Augmentations, long StagesRelabelled, long Solves, int MostPathsInAStage);
