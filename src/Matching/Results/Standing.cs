namespace Rankmax;

/// <summary>How many of a market's best matchings hold a pair.</summary>
public enum Standing
{
    /// <summary>None.</summary>
    Never,

    /// <summary>Some but not all: a draw decides it.</summary>
    Sometimes,

    /// <summary>All.</summary>
    Always,
}

/// <summary>Whether a pair is in every best matching, in some or in none.</summary>
/// <param name="Applicant">The applicant's id.</param>
/// <param name="Post">The post's id.</param>
/// <param name="Rank">The post's place in the applicant's list, or null if they did not rank it.</param>
/// <param name="Standing">How many best matchings hold the pair.</param>
public readonly record struct PairStanding(string Applicant, string Post, int? Rank, Standing Standing);
