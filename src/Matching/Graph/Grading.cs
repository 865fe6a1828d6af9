using System.Collections.Immutable;

namespace Rankmax;

/// <summary>
/// Numbers the edges by what they are worth under the rank-maximal objective: by priority, then by rank, and unranked ones
/// last. Each number, or grade, is one stage. That is all that the stage engine needs to know of priorities and unranked posts.
/// </summary>
/// <param name="priorities">In rising order. Each has a run of grades, and those without a priority have the run after them.</param>
/// <param name="depth">The length of each run: the worst rank that fits.</param>
internal sealed class Grading(ImmutableArray<int> priorities, int depth)
{
    /// <summary>A grade is the rank, whatever the priority. Every edge fits.</summary>
    public static Grading Plain { get; } = new([], Limits.Rank);

    public ImmutableArray<int> Priorities => priorities;

    public int Depth => depth;

    /// <summary>The grade of an edge whose applicant did not rank the post.</summary>
    public int Unranked { get; } = ((priorities.Length + 1) * depth) + 1;

    public bool Fits(int priority, int rank) => this == Plain || (rank <= depth && (priority == 0 || RunOf(priority) >= 0));

    /// <summary>Rank 0 stands for an unranked post, and priority 0 for none.</summary>
    public int GradeOf(int priority, int rank) => rank == 0 ? Unranked
        : priorities.IsEmpty ? rank
        : ((priority == 0 ? priorities.Length : RunOf(priority)) * depth) + rank;

    public int RankOf(int grade) => grade <= depth ? grade : grade == Unranked ? 0 : ((grade - 1) % depth) + 1;

    public int RankOf(EdgeState state) => state.IsArc ? RankOf(state.Grade) : state.Grade;

    public int PriorityOf(int grade) => (grade - 1) / depth is var run && run < priorities.Length ? priorities[run] : 0;

    private int RunOf(int priority) => priorities.BinarySearch(priority);
}
