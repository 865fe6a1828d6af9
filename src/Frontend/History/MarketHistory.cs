using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Rankmax.Frontend;

/// <summary>The past and the future writes of one market.</summary>
public sealed class MarketHistory
{
    private readonly MarketClient market;

    internal MarketHistory(MarketClient market) => this.market = market;

    private IHistoryGrain Grain => market.GrainOf<IHistoryGrain>();

    /// <summary>Writes, oldest first. The cursor is the version after which to go on.</summary>
    public async Task<Listing<HistoryEntry>> List(Paging paging)
    {
        var (latest, entries) = await market.Session.Open(Grain.GetEntries(paging.Position, paging.Count));
        return new(entries, entries is [.., var last] && last.Version < latest ? Paging.CursorAt(last.Version) : null);
    }

    public Task<AtVersion<AllocatedMarket>> GetVersion(long version) => market.Session.Open(Grain.GetVersion(version));

    /// <summary>
    /// Every write after a version, once and in order, for as long as the market exists. It yields at least every few
    /// seconds, with nothing if nothing happened. The reader pulls from the journal, so a slow one holds one page and no more.
    /// </summary>
    public async IAsyncEnumerable<ImmutableArray<HistoryEntry>> Follow(
        long after, [EnumeratorCancellation] CancellationToken cancellation)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            var (latest, entries) = await market.Session.Open(Grain.GetEntries(after, Paging.UsualLimit));
            if (after > 0 && entries is [{ Created: true }, ..])
            {
                throw new RefusedException(
                    RefusalKind.DoesNotApply,
                    $"the market of version {after} was deleted, and this is a new one; follow it from 0");
            }

            yield return entries;
            after = entries is [.., var last] ? last.Version : after;
            if (after >= latest)
            {
                await market.Grain.WaitForWrite(after).WaitAsync(cancellation);
            }
        }
    }
}
