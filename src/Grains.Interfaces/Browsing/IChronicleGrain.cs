using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>A market's history in brief, keyed by its <see cref="MarketKey"/>. No answer grows with the market.</summary>
[Alias("rankmax.chronicle-grain")]
public interface IChronicleGrain : IGrainWithStringKey
{
    /// <summary>The writes up to a version, newest first.</summary>
    [Alias("briefs"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<ImmutableArray<Brief>>>> GetBriefs(long lastVersion, int limit);

    /// <summary>The latest draw, or nothing if there was none.</summary>
    [Alias("draw"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<ImmutableArray<Brief>>>> FindDraw();
}

/// <summary>A write in a few words.</summary>
/// <param name="Entry">The write, with only its first few changes, and with no pairs.</param>
/// <param name="ChangeCount">How many changes it had.</param>
/// <param name="Moved">How many applicants gained or lost a pair.</param>
[Alias("rankmax.brief")]
public sealed record Brief(HistoryEntry Entry, int ChangeCount, int Moved)
{
    private const int ChangesKept = 3;

    public static Brief Of(HistoryEntry entry) => new(
        entry with
        {
            Changes =
            [
                .. entry.Changes.Take(ChangesKept).Select(change => change is PutPost put ? new PutPost(put.Post) : change)
            ],
            Outcome = entry.Outcome with { Added = [], Removed = [] },
        },
        entry.Changes.Length,
        entry.Outcome.Added.Concat(entry.Outcome.Removed).DistinctBy(pair => pair.Applicant).Count());
}
