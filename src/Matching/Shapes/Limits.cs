namespace Rankmax;

/// <summary>The largest market that rankmax accepts.</summary>
public static class Limits
{
    /// <summary>Applicants in one market.</summary>
    public static int Applicants => 1_000_000;

    /// <summary>Posts in one market.</summary>
    public static int Posts => 1_000_000;

    /// <summary>Groups in one market.</summary>
    public static int Groups => 1_000_000;

    /// <summary>
    /// Entries in all lists of one market together. A pin on an unranked post counts as one, and so does
    /// an exclusion. With <see cref="Unranked.Last"/> it is applicants times posts.
    /// </summary>
    public static int RankedPairs => 10_000_000;

    /// <summary>The worst rank.</summary>
    public static int Rank => 1_000;

    /// <summary>The capacity of an applicant, a post or a group.</summary>
    public static int Capacity => 1_000_000;

    /// <summary>The last priority.</summary>
    public static int Priority => 1_000;

    /// <summary>Details of one applicant, post or group.</summary>
    public static int Details => 50;

    /// <summary>Characters in a detail's name.</summary>
    public static int DetailNameLength => 100;

    /// <summary>Characters in a detail's value.</summary>
    public static int DetailLength => 2_000;

    /// <summary>Characters (Unicode scalar values) in an id.</summary>
    public static int IdLength => 200;

    /// <summary>The largest seed of a draw: 2^53 - 1, which JSON carries exactly.</summary>
    public static long Seed => (1L << 53) - 1;
}
