using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// The past of one market, keyed by its <see cref="MarketKey"/>. It reads the journal, and never holds up a write.
/// </summary>
[Alias("rankmax.history-grain")]
public interface IHistoryGrain : IGrainWithStringKey, IWatchedGrain
{
    /// <summary>The writes after a version, oldest first. Large ones make the list shorter than the limit.</summary>
    [Alias("entries"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<ImmutableArray<HistoryEntry>>>> GetEntries(long afterVersion, int limit);

    /// <summary>The same, but only the writes that name an applicant or move them. Empty only if there are no more.</summary>
    [Alias("entries-of"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<ImmutableArray<HistoryEntry>>>> GetEntriesOf(string applicant, long afterVersion, int limit);

    /// <summary>Answers a question about an earlier version, with the details as they are now.</summary>
    [Alias("ask"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<Untyped>>> Ask(Inquiry inquiry, long version);

    /// <summary>Answers a question about the version that people are told. It does not apply before a publish.</summary>
    [Alias("ask-published"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<Untyped>>> AskPublished(Inquiry inquiry);

    /// <summary>Everybody whose posts differ from those of a version, or else of the latest publish, in order of id.</summary>
    [Alias("moves"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<Found<Move>>>> GetMoves(long? since, string afterId, int limit, DetailAccess access);

    /// <summary>For frontends of the first release.</summary>
    [Alias("version"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<AllocatedMarket>>> GetVersion(long version) =>
        new GetAllocatedMarket().WithoutDetails(inquiry => Ask(inquiry, version));
}
