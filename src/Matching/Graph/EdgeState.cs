namespace Rankmax;

/// <summary>
/// What an edge is at the moment: held, free, pinned or excluded, and its grade. States sort in that order, and then by grade.
/// </summary>
/// <remarks>
/// The grade of a held or free edge is its rank as the <see cref="Grading"/> numbers it. That of a pin or an exclusion is the
/// rank itself, or 0 if the applicant did not rank the post.
/// </remarks>
internal readonly record struct EdgeState
{
    /// <summary>Greater than any grade.</summary>
    public const int GradeSpan = 1 << 10;

    private readonly short bits;

    public EdgeState(int bits) => this.bits = (short)bits;

    /// <summary>The state of an edge that does not exist.</summary>
    public static EdgeState None => new(5 * GradeSpan);

    public int Bits => bits;

    public int Grade => Bits & (GradeSpan - 1);

    public bool Exists => Bits < 4 * GradeSpan;

    public bool IsHeld => Bits < GradeSpan;

    public bool IsFree => Bits / GradeSpan == 1;

    public bool IsPinned => Bits / GradeSpan == 2;

    public bool IsExcluded => Bits / GradeSpan == 3;

    /// <summary>Held or pinned: in the matching that users see.</summary>
    public bool IsPair => (Bits & GradeSpan) == 0;

    /// <summary>Held or free: an arc of the flow network.</summary>
    public bool IsArc => Bits < 2 * GradeSpan;

    /// <summary>Whether a matching may have the pair, capacities aside.</summary>
    public bool IsAllowed => Bits < 3 * GradeSpan;

    /// <summary>Free for a held edge, and held for a free one.</summary>
    public EdgeState Flipped => new(Bits ^ GradeSpan);

    public static EdgeState Held(int grade) => new(grade);

    public static EdgeState Free(int grade) => new(GradeSpan + grade);

    public static EdgeState Pinned(int rank) => new((2 * GradeSpan) + rank);

    public static EdgeState Excluded(int rank) => new((3 * GradeSpan) + rank);

    public EdgeState WithGrade(int grade) => new(Bits - Grade + grade);
}
