namespace Rankmax.Formats.Reading;

/// <summary>What files can state about a market, beside who its applicants are.</summary>
[Flags]
public enum Terms
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The applicants' lists.</summary>
    Ranks = 1 << 0,

    /// <summary>How many posts an applicant may hold.</summary>
    ApplicantCapacity = 1 << 1,

    /// <summary>How many posts an applicant should get.</summary>
    ApplicantMinimum = 1 << 2,

    /// <summary>Who is served first.</summary>
    Priority = 1 << 3,

    /// <summary>The pins.</summary>
    Pinned = 1 << 4,

    /// <summary>The posts that an applicant may never hold.</summary>
    Excluded = 1 << 5,

    /// <summary>Some details of applicants.</summary>
    ApplicantDetails = 1 << 6,

    /// <summary>Which posts there are.</summary>
    Posts = 1 << 7,

    /// <summary>A post's capacity.</summary>
    PostCapacity = 1 << 8,

    /// <summary>A post's minimum.</summary>
    PostMinimum = 1 << 9,

    /// <summary>A post's group.</summary>
    PostGroup = 1 << 10,

    /// <summary>Whether a post is closed.</summary>
    Closed = 1 << 11,

    /// <summary>Some details of posts.</summary>
    PostDetails = 1 << 12,

    /// <summary>Which groups there are.</summary>
    Groups = 1 << 13,

    /// <summary>A group's capacity.</summary>
    GroupCapacity = 1 << 14,

    /// <summary>A group's minimum.</summary>
    GroupMinimum = 1 << 15,

    /// <summary>Some details of groups.</summary>
    GroupDetails = 1 << 16,

    /// <summary>The objective.</summary>
    Objective = 1 << 17,

    /// <summary>Whether unranked posts may be held.</summary>
    Unranked = 1 << 18,

    /// <summary>Whose loads to make even.</summary>
    Balance = 1 << 19,

    /// <summary>The promises, and what they are worth.</summary>
    Promises = 1 << 20,
}

internal static class TermsExtensions
{
    public static Terms If(this Terms terms, bool isStated) => isStated ? terms : Terms.None;
}
