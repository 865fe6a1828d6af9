using System.Collections.Immutable;

namespace Rankmax.Client;

/// <summary>The kinds of spreadsheet that the server writes.</summary>
public enum FileFormat
{
    /// <summary>Comma-separated text.</summary>
    Csv,

    /// <summary>An Excel workbook.</summary>
    Xlsx,
}

/// <summary>Somebody whose posts differ between two versions.</summary>
/// <param name="Applicant">Their id.</param>
/// <param name="Before">What they held.</param>
/// <param name="After">What they hold.</param>
public sealed record Move(string Applicant, ImmutableArray<Pair> Before, ImmutableArray<Pair> After);

/// <summary>Who moved in a revert.</summary>
/// <param name="Version">The new version.</param>
/// <param name="Signature">How many pairs have each rank.</param>
/// <param name="Added">The pairs that it made.</param>
/// <param name="Removed">The pairs that it ended.</param>
public sealed record RevertOutcome(long Version, ImmutableArray<int> Signature, ImmutableArray<Pair> Added, ImmutableArray<Pair> Removed)
{
    /// <summary>Says so if it dropped promises.</summary>
    public ImmutableArray<string> Warnings { get; init; } = [];
}

/// <summary>Which posts were closed, and who moved.</summary>
/// <param name="Version">The new version.</param>
/// <param name="Signature">How many pairs have each rank.</param>
/// <param name="Added">The pairs that it made.</param>
/// <param name="Removed">The pairs that it ended.</param>
/// <param name="Closed">The posts that it closed.</param>
/// <param name="Proved">Whether no other choice is better.</param>
public sealed record ClosureOutcome(
    long Version,
    ImmutableArray<int> Signature,
    ImmutableArray<Pair> Added,
    ImmutableArray<Pair> Removed,
    ImmutableArray<string> Closed,
    bool Proved);

/// <summary>What each objective would give.</summary>
/// <param name="Applicants">How many applicants the market has.</param>
/// <param name="Objectives">A result for each.</param>
public sealed record Comparison(int Applicants, ImmutableArray<ObjectiveResult> Objectives);

/// <summary>What one objective would give.</summary>
/// <param name="Objective">The objective.</param>
/// <param name="Signature">How many pairs have each rank.</param>
/// <param name="Pairs">How many pairs there are.</param>
/// <param name="Unmatched">How many applicants have none.</param>
/// <param name="RankSum">The sum of the pairs' ranks.</param>
/// <param name="WorstRank">The worst rank that anybody gets.</param>
/// <param name="Shortfall">How many seats are missing below minimums.</param>
/// <param name="Moved">How many applicants it would move.</param>
/// <param name="Closed">How many posts are closed.</param>
public sealed record ObjectiveResult(
    Objective Objective,
    ImmutableArray<int> Signature,
    int Pairs,
    int Unmatched,
    long RankSum,
    int WorstRank,
    long Shortfall,
    int? Moved,
    int? Closed);

/// <summary>Which pairs are in every best matching, in some, or in none.</summary>
/// <param name="Version">The version that this is true of.</param>
/// <param name="Pairs">Each pair's standing.</param>
public sealed record Standings(long Version, ImmutableArray<PairStanding> Pairs);

/// <summary>How somebody's posts compare with those before.</summary>
public enum Verdict
{
    /// <summary>Fewer posts, or some post for a worse one.</summary>
    Worse,

    /// <summary>The write deletes them.</summary>
    Withdrawn,

    /// <summary>Other posts, of the same ranks.</summary>
    Level,

    /// <summary>More posts, or better ones.</summary>
    Better,
}

/// <summary>What a write would do to one applicant.</summary>
/// <param name="Applicant">Their id.</param>
/// <param name="Before">What they hold.</param>
/// <param name="After">What they would hold.</param>
/// <param name="Verdict">How the two compare.</param>
/// <param name="LostPromises">The posts whose promise is honoured now, and would not be.</param>
public sealed record ReviewedMove(
    string Applicant, ImmutableArray<Pair> Before, ImmutableArray<Pair> After, Verdict Verdict, ImmutableArray<string> LostPromises);

/// <summary>What a batch would mean for each person.</summary>
/// <param name="Version">The version that it was tried on. Give it as <see cref="WriteOptions.IfVersion"/> to get just this.</param>
/// <param name="Signature">How many pairs would have each rank.</param>
/// <param name="Added">The pairs that it would make.</param>
/// <param name="Removed">The pairs that it would end.</param>
public sealed record Review(long Version, ImmutableArray<int> Signature, ImmutableArray<Pair> Added, ImmutableArray<Pair> Removed)
{
    /// <summary>Everybody who would move, the worst off first.</summary>
    public ImmutableArray<ReviewedMove> Moves { get; init; } = [];
}
