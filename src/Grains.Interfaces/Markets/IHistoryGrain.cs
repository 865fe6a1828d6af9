using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// The past of one market, keyed by its <see cref="MarketKey"/>. It reads the journal, and never holds up a write.
/// </summary>
[Alias("rankmax.history-grain")]
public interface IHistoryGrain : IGrainWithStringKey
{
    /// <summary>The writes after a version, oldest first. Large ones make the list shorter than the limit.</summary>
    [Alias("entries"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<ImmutableArray<HistoryEntry>>>> GetEntries(long afterVersion, int limit);

    [Alias("version"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<AllocatedMarket>>> GetVersion(long version);
}
