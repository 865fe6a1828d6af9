using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>Something that makes one new version of a market, or deletes it.</summary>
[Alias("rankmax.market-write")]
public abstract record MarketWrite;

public sealed record ApplyChanges(ImmutableArray<Change> Changes) : MarketWrite;

/// <summary>Makes the market, or changes it into the document with fewest moves.</summary>
public sealed record ReplaceDocument(MarketDocument Document) : MarketWrite
{
    /// <summary>If the write makes the market, a draw with this seed settles its ties.</summary>
    public long? Seed { get; init; }
}

/// <summary>Replaces one applicant, post or group, unless it is no longer as it was read.</summary>
/// <param name="Before">The put that would make it as it was read.</param>
/// <param name="After">The put to apply.</param>
public sealed record ReplaceItem(Change Before, Change After) : MarketWrite
{
    /// <summary>The field of the refusal that says that it has changed.</summary>
    public const string Field = "item";
}

/// <summary>Replaces a market with what files state, or merges that into it, and remembers it for the next import.</summary>
/// <param name="Document">The files, laid over an <see cref="ImportGround"/>. Its details are only those of the files.</param>
/// <param name="Merge">Whether to apply only what differs from the import before.</param>
/// <param name="After">The <see cref="ImportGround.LastImport"/> of that ground.</param>
/// <param name="Unnamed">The document's posts and groups that come from the ground alone.</param>
/// <param name="Seed">If the write makes the market, a draw with this seed settles its ties.</param>
public sealed record ImportFiles(MarketDocument Document, bool Merge, long After, ImmutableArray<Subject> Unnamed, long? Seed)
    : MarketWrite
{
    /// <summary>Whether the files only list people, so that their lists stay as they are at the time of the write.</summary>
    public bool KeepsLists { get; init; }

    /// <summary>Whether an item's details are all that it is to have, as in a document, and not only some columns of a table.</summary>
    public bool HasWholeDetails { get; init; }
}

/// <summary>Promises everybody what they hold.</summary>
/// <param name="Protect">What the promises are worth.</param>
/// <param name="Live">Whether each later write ends by doing the same.</param>
/// <param name="Decline">Whether applicants may give a post up.</param>
public sealed record Publish(Protect Protect = Protect.NoWorse, bool Live = false, bool Decline = false) : MarketWrite;

/// <summary>Restores an earlier version's document, promises and pairs.</summary>
public sealed record Revert(long Version) : MarketWrite;

/// <summary>Closes posts, so that the others reach their minimums.</summary>
public sealed record RunOrClose : MarketWrite;

/// <summary>Deletes an applicant, and takes them out of the market's past.</summary>
public sealed record EraseApplicant(string Id) : MarketWrite;

public sealed record DrawLots(long Seed) : MarketWrite;

public sealed record DeleteMarket : MarketWrite;

/// <summary>The conditions of a write.</summary>
[GenerateSerializer, Immutable, Alias("rankmax.write-terms")]
public sealed record WriteTerms
{
    /// <summary>Works out the outcome and stores nothing.</summary>
    [Id(0)]
    public bool DryRun { get; init; }

    /// <summary>If set, the market must be at one of these versions.</summary>
    [Id(1)]
    public ImmutableArray<long>? IfVersion { get; init; }

    /// <summary>If set, the market must exist, or must not.</summary>
    [Id(2)]
    public bool? IfExists { get; init; }

    [Id(3)]
    public Idempotency? Idempotency { get; init; }

    /// <summary>If set, the market's <see cref="Settings"/> must have this digest.</summary>
    [Id(4)]
    public byte[]? IfSettings { get; init; }

    /// <summary>What the history is to say of the write.</summary>
    [Id(5)]
    public string? Note { get; init; }

    /// <summary>Whether a dry run also gives a <see cref="WriteResult.Review"/>.</summary>
    [Id(6)]
    public bool Review { get; init; }

    /// <summary>The details that a review may show.</summary>
    [Id(7)]
    public DetailAccess Access { get; init; }

    /// <summary>Refuses the write unless its conditions hold for a market at this version, or for none.</summary>
    public void Check(long? version)
    {
        if ((IfVersion is { } allowed && !allowed.Any(one => one == version)) || IfExists == version is null)
        {
            throw new RefusedException(
                RefusalKind.Stale,
                version is null ? "the market does not exist" : $"the market exists, and is now at version {version}",
                IfExists == false ? "If-None-Match" : "If-Match");
        }
    }
}

/// <summary>Makes a write safe to repeat.</summary>
/// <param name="Key">The caller's name for the write.</param>
/// <param name="Fingerprint">A hash of the request, which a repeat must share.</param>
[GenerateSerializer, Immutable, Alias("rankmax.idempotency")]
public sealed record Idempotency([property: Id(0)] string Key, [property: Id(1)] byte[] Fingerprint);

/// <summary>What a write did.</summary>
/// <param name="Outcome">Who moved.</param>
/// <param name="Created">Whether the write made the market.</param>
/// <param name="Repeated">Whether this is the stored outcome of an earlier write with the same idempotency key.</param>
[Alias("rankmax.write-result")]
public sealed record WriteResult(Outcome Outcome, bool Created = false, bool Repeated = false)
{
    public WriteReport Report { get; init; } = WriteReport.None;

    /// <summary>What a dry run would mean for people, if its terms asked for that.</summary>
    public Review? Review { get; init; }
}
