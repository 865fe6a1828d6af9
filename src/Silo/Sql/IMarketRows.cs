using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>
/// Rows that a feature keeps about markets, and that must change together with the journal. Each method runs inside the market's
/// own transaction, with the market's row locked, and may be rolled back and run again. <see cref="SqlMarketStore"/> lists them.
/// </summary>
internal interface IMarketRows
{
    /// <summary>The tables whose rows go when a market is deleted. Each has the columns tenant and market.</summary>
    IEnumerable<string> Tables { get; }

    /// <summary>Follows a write, which made the head's version. Every write waits for this, so most should cost nothing.</summary>
    Task Append(SqlSession sql, MarketKey key, MarketHead head, Commit commit) => Task.CompletedTask;

    /// <summary>Removes all that tells of one applicant. <see cref="Append"/> has run, and sees them only by their alias.</summary>
    Task Erase(SqlSession sql, MarketKey key, Erasure erasure) => Task.CompletedTask;
}
