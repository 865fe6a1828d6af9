using System.Buffers.Binary;
using System.Collections.Immutable;
using System.Security.Cryptography;

namespace Rankmax.Grains.Interfaces;

/// <summary>How far a market is with collecting lists.</summary>
/// <param name="Terms">Null unless they were set. Their deadline may have passed.</param>
/// <param name="Answered">How many applicants have answered.</param>
/// <param name="LastAnswer">The version of the latest list that an applicant set themselves, or 0.</param>
/// <param name="NeedsDraw">Whether no lots were drawn since then.</param>
/// <param name="Shown">The version whose result applicants see, if there is one.</param>
/// <param name="ShownBefore">The version that they saw before, if the result was published more than once.</param>
[Alias("rankmax.intake-progress")]
public sealed record IntakeProgress(CollectingTerms? Terms, int Answered, long LastAnswer, bool NeedsDraw, long? Shown, long? ShownBefore)
{
    public bool IsOpen => Terms?.IsOpenAt(DateTimeOffset.UtcNow) ?? false;
}

/// <summary>An applicant, as somebody to be asked for a list.</summary>
/// <param name="Id">Their id.</param>
/// <param name="Details">Their details, if they have any.</param>
/// <param name="Answered">Whether they have a list, or themselves saved an empty one.</param>
/// <param name="Token">The token of their link, if one was made.</param>
[Alias("rankmax.respondent")]
public sealed record Respondent(string Id, Details? Details, bool Answered, string? Token);

/// <summary>A post as an applicant reads of it.</summary>
public sealed record OfferedPost(string Id, string? Name, string? Description, bool IsOpen)
{
    public string Title => Name is { Length: > 0 } ? Name : Id;
}

/// <summary>What one applicant may know of the market as it is now. It holds no pair, and nothing of anybody else.</summary>
/// <param name="Applicant">Their id.</param>
/// <param name="Name">Their name, if they have one.</param>
/// <param name="Ranks">Their list.</param>
/// <param name="Excluded">The posts that they may not hold, with those that they gave up.</param>
/// <param name="Answered">As for a <see cref="Respondent"/>.</param>
/// <param name="Posts">Every post of the market, unless <see cref="IIntakeGrain.GetOwnBriefly"/> gave it.</param>
/// <param name="Terms">Null unless they were set.</param>
/// <param name="IsCollecting">Whether the list can be changed now.</param>
/// <param name="Shown">The published version, if there is one.</param>
/// <param name="IsSamePerson">False if their id was somebody else's in that version.</param>
/// <param name="MayDecline">Whether they may give a post up.</param>
[Alias("rankmax.own-state")]
public sealed record OwnState(
    string Applicant,
    string? Name,
    ImmutableArray<Choice> Ranks,
    ImmutableArray<string> Excluded,
    bool Answered,
    ImmutableArray<OfferedPost> Posts,
    CollectingTerms? Terms,
    bool IsCollecting,
    long? Shown,
    bool IsSamePerson,
    bool MayDecline)
{
    /// <summary>The <see cref="TagOf"/> their stored list, which a dry run leaves as it is.</summary>
    public long Tag { get; init; }

    /// <summary>Whether the published version is a publish itself, and so has the lists of the version before it.</summary>
    public bool IsShownByPublish { get; init; }

    /// <summary>Whether this answers a write that its idempotency key had already made.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>
    /// A list's ETag, which is a hash. The market's version would change with everybody else's writes, and tell of them.
    /// </summary>
    public static long TagOf(ImmutableArray<Choice> list) => BinaryPrimitives.ReadInt64LittleEndian(
        SHA256.HashData(Codec.Encode(list.OrderBy(choice => choice.Post, StringComparer.Ordinal).ToImmutableArray()))) >>> 11;
}
