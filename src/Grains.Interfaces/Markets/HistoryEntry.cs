using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Rankmax.Grains.Interfaces;

/// <summary>One write, as the journal keeps it. It never holds details.</summary>
/// <param name="Time">When it was made.</param>
/// <param name="Author">The key, member or applicant that made it.</param>
/// <param name="Changes">What it changed. The first write lists the whole market, and a draw or a publish lists nothing.</param>
/// <param name="Seed">The seed, if lots were drawn.</param>
/// <param name="Outcome">Its version, and who moved.</param>
/// <param name="Created">Whether it made the market, so that nothing before it counts.</param>
[Alias("rankmax.history-entry")]
public sealed record HistoryEntry(
    DateTimeOffset Time,
    string Author,
    ImmutableArray<Change> Changes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? Seed,
    Outcome Outcome,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Created)
{
    [JsonPropertyOrder(-1)]
    public long Version => Outcome.Version;

    /// <summary>What its author said of it.</summary>
    [Dispensable, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Note { get; init; }

    /// <summary>Its terms, if it was a <see cref="Publish"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Publish? Published { get; init; }

    /// <summary>The version to which it went back, if it was a <see cref="Revert"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Reverted { get; init; }

    [JsonIgnore]
    public WriteReport Report { get; init; } = WriteReport.None;

    /// <summary>The author of what applicants do themselves. Erasure knows them by it.</summary>
    public static string AuthorOf(string applicant) => $"applicant {applicant}";

    /// <summary>Whether the write names an applicant, or moves them.</summary>
    public bool Concerns(string applicant) => Changes.Any(change => change.Concerns(applicant))
        || Outcome.Added.Concat(Outcome.Removed).Any(pair => pair.Applicant == applicant);
}

/// <summary>Where a batch of changes came from.</summary>
[Alias("rankmax.write-kind")]
public enum WriteKind
{
    Edit = 0,
    Import = 1,
    MergedImport = 2,
    RunOrClose = 3,
    Erasure = 4,
}

/// <summary>What a write has to say beyond its outcome. The journal keeps it, so that a retry is told the same.</summary>
public sealed record WriteReport(WriteKind Kind = WriteKind.Edit)
{
    public static WriteReport None { get; } = new();

    /// <summary>The posts that <see cref="RunOrClose"/> closed.</summary>
    public ImmutableArray<string> Closed { get; init; } = [];

    /// <summary>True only if no other choice of posts to close is better.</summary>
    public bool Proved { get; init; }

    /// <summary>How many promises a <see cref="Revert"/> dropped.</summary>
    public int PromisesDropped { get; init; }

    /// <summary>How many applicants a <see cref="Revert"/> brought back without details, since those were a later holder's of the id.</summary>
    [Dispensable]
    public int DetailsDropped { get; init; }

    /// <summary>Where an import and the edits since the one before disagreed.</summary>
    public ImmutableArray<Remark> Remarks { get; init; } = [];

    /// <summary>How many rows of an import are of people who were erased. A merged import leaves them out.</summary>
    public int ErasedRows { get; init; }

    /// <summary>Whether a merged import found no earlier one to compare its files with.</summary>
    public bool IsFirstImport { get; init; }
}

/// <summary>One disagreement between an import and an edit by hand. Without a subject it is about the objective or the rules.</summary>
public sealed record Remark(RemarkKind Kind, Subject? Subject = null, string? Post = null);

[Alias("rankmax.remark-kind")]
public enum RemarkKind
{
    /// <summary>The import replaces what was edited by hand.</summary>
    EditUndone = 0,

    /// <summary>It brings back what was deleted by hand.</summary>
    DeletionUndone = 1,

    /// <summary>It deletes what was added by hand.</summary>
    AdditionUndone = 2,

    /// <summary>It takes an applicant's pin off the <see cref="Remark.Post"/>.</summary>
    PinUndone = 3,

    /// <summary>The files still have what was deleted by hand, and it stays deleted.</summary>
    DeletionKept = 4,

    /// <summary>A merge deletes what the files no longer have.</summary>
    Dropped = 5,
}
