using System.Collections.Immutable;

namespace Rankmax;

/// <summary>Why an applicant has, or does not have, each post on their list.</summary>
/// <param name="Applicant">The applicant's id.</param>
/// <param name="Choices">The list, best rank first.</param>
public sealed record Explanation(string Applicant, ImmutableArray<ExplainedChoice> Choices);

/// <summary>Where one choice stands.</summary>
public enum ChoiceStatus
{
    /// <summary>The applicant has the post.</summary>
    Assigned,

    /// <summary>Another best matching gives it to them.</summary>
    Possible,

    /// <summary>Only a worse matching gives it to them.</summary>
    Costly,

    /// <summary>The capacities, the pins, an exclusion or a closed post forbid it.</summary>
    Impossible,
}

/// <summary>The first cause of a choice's status, for those who word it themselves.</summary>
public enum ChoiceReason
{
    /// <summary>The applicant has the post, and no pin put them there.</summary>
    Assigned,

    /// <summary>A pin put the applicant in this post.</summary>
    Pinned,

    /// <summary>An equally good matching would give it to them.</summary>
    Tie,

    /// <summary>The post is closed.</summary>
    Closed,

    /// <summary>The applicant may not hold the post.</summary>
    Excluded,

    /// <summary>The applicant's capacity is 0, or pins to other posts use it up.</summary>
    ApplicantFull,

    /// <summary>The post or its group has no seat, or pins use them all.</summary>
    PostFull,

    /// <summary>Somebody else would lose what they were promised.</summary>
    Promised,

    /// <summary>The applicant was promised another post, which they keep.</summary>
    OwnPromise,

    /// <summary>A post, a group or an applicant would fall further below a minimum.</summary>
    Minimum,

    /// <summary>Fewer people would be placed.</summary>
    FewerPlaced,

    /// <summary>Somebody with an earlier priority would do worse.</summary>
    Priority,

    /// <summary>People would get worse choices, by the market's objective.</summary>
    Ranks,

    /// <summary>The loads would be less even.</summary>
    Balance,
}

/// <summary>One choice of an <see cref="Explanation"/>. The last three parts say what pinning the pair would do.</summary>
/// <param name="Post">The post's id.</param>
/// <param name="Rank">Its place in the list.</param>
/// <param name="Status">Where the choice stands.</param>
/// <param name="Text">Plain words that can be forwarded to the applicant. They name no other applicant.</param>
/// <param name="Signature">The signature with the pair pinned. Null if the choice is assigned or impossible.</param>
/// <param name="Added">The pairs that would begin, or null likewise.</param>
/// <param name="Removed">The pairs that would end, or null likewise.</param>
public sealed record ExplainedChoice(
    string Post,
    int Rank,
    ChoiceStatus Status,
    string Text,
    ImmutableArray<int>? Signature = null,
    ImmutableArray<Pair>? Added = null,
    ImmutableArray<Pair>? Removed = null)
{
    /// <summary>The cause that <see cref="Text"/> states.</summary>
    public ChoiceReason Reason { get; init; }
}

/// <summary>Which capacity keeps a post from taking anybody else.</summary>
public enum Binding
{
    /// <summary>Neither: the post and its group both have room.</summary>
    None,

    /// <summary>The post is full.</summary>
    Post,

    /// <summary>Its group is full.</summary>
    Group,

    /// <summary>Both are full.</summary>
    Both,
}

/// <summary>Why a post has as many pairs as it has.</summary>
/// <param name="Post">The post's id.</param>
/// <param name="Filled">Its pairs, pins included.</param>
/// <param name="Missing">How many it is below its minimum.</param>
/// <param name="Others">How many applicants rank it and do not have it.</param>
/// <param name="Binds">Which capacity is used up.</param>
/// <param name="Text">The same in plain words. They name no applicant.</param>
public sealed record PostExplanation(string Post, int Filled, int Missing, int Others, Binding Binds, string Text);

/// <summary>What one more seat in a post, or in a group, would gain.</summary>
/// <param name="Post">The post's id, or null for a group.</param>
/// <param name="Group">The group's id, or null for a post.</param>
/// <param name="Gain">How each count of the signature would change, without trailing zeros.</param>
/// <param name="MinimumSeats">How many more seats below a minimum would be filled.</param>
/// <param name="Text">The gain in plain words.</param>
public sealed record ExtraSeat(string? Post, string? Group, ImmutableArray<int> Gain, int MinimumSeats, string Text);
