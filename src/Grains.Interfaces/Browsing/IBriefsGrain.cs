using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>A market's history in brief, keyed by its <see cref="MarketKey"/>. No answer grows with the market.</summary>
[Alias("rankmax.chronicle-grain")]
public interface IBriefsGrain : IGrainWithStringKey, IWatchedGrain
{
    /// <summary>The writes up to a version, newest first. With an applicant, only the writes and edits of that one.</summary>
    [Alias("find-briefs"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<ImmutableArray<Brief>>>> FindBriefs(long lastVersion, int limit, string? applicant, bool withEdits);

    /// <summary>The same without reports, for frontends of the first release.</summary>
    [Alias("briefs"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<ImmutableArray<Brief>>>> GetBriefs(long lastVersion, int limit);

    /// <summary>The latest draw, or nothing if there was none.</summary>
    [Alias("draw"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<ImmutableArray<Brief>>>> FindDraw();
}

/// <summary>A write in a few words.</summary>
/// <param name="Entry">The write, with only its first few changes, and with no pairs but those of an applicant asked for.</param>
/// <param name="ChangeCount">How many changes it had.</param>
/// <param name="Moved">How many applicants gained or lost a pair.</param>
[Alias("rankmax.brief")]
public sealed record Brief(HistoryEntry Entry, int ChangeCount, int Moved)
{
    private const int ChangesKept = 3;

    /// <summary>What the write changed, from what to what. Null unless it was asked for, and for the first write.</summary>
    public EditList? Edits { get; init; }

    public static Brief Of(HistoryEntry entry) => new(
        entry with
        {
            Changes = [.. entry.Changes.Take(ChangesKept).Select(Shorten)],
            Outcome = entry.Outcome with { Added = [], Removed = [] },
            Report = entry.Report with { Remarks = [] },
        },
        entry.Changes.Length,
        entry.Outcome.Added.Concat(entry.Outcome.Removed).DistinctBy(pair => pair.Applicant).Count());

    /// <summary>A change without the parts that grow with the market.</summary>
    public static Change Shorten(Change change) => change switch
    {
        PutPost put => new PutPost(put.Post),
        PutPromises put => new PutPromises(put.Protect),
        _ => change,
    };
}
