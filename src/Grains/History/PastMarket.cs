using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// A copy of a market for reading, made from storage. It goes on from where it is if no snapshot is nearer, so following a
/// market costs one replay for each write. It serves one caller at a time.
/// </summary>
internal sealed class PastMarket(MarketKey key, MarketServices services)
{
    private Market? market;
    private MarketView? view;
    private Tail tail;
    private DetailBook details = new();
    private (long FirstVersion, long Erased) past;
    private (long FirstVersion, long Changed) detailsAsOf;

    /// <summary>The market at a version, with the details as they are now.</summary>
    public async Task<MarketView> View(StoredMarket stored, long version)
    {
        var found = await At(stored, version);
        if ((stored.Head.FirstVersion, stored.Summary.Landmarks.DetailsChanged) is var now && now != detailsAsOf)
        {
            (details, detailsAsOf) = (await services.Journal.ReadDetails(key, stored.Summary), now);
        }

        var isCurrent = view?.Market == found && view.Details == details && view.Summary.Version == version;
        return view = isCurrent ? view! : new(found, details, stored.Summary);
    }

    public async Task<Market> At(StoredMarket stored, long version)
    {
        var (journal, now) = (services.Journal, (stored.Head.FirstVersion, stored.Summary.Landmarks.Erased));
        stored.Head.Demand(version);
        var copy = past == now && market?.Version <= version ? market : null;

        // A replay that fails halfway leaves no copy behind.
        (market, past) = (null, now);
        if (copy is null || (copy.Version < version - 1 && await services.Store.FindSnapshot(key, version) > copy.Version))
        {
            view = null;
            (copy, tail) = await journal.Rebuild(key, stored.Head, version, await services.Store.ReadSnapshot(key, version), Keep);
        }
        else
        {
            tail = await journal.Advance(key, copy, copy.Version + 1, version, tail, Keep);
        }

        return market = copy;

        // A journal that the first release wrote has no earlier snapshots, so the first reader leaves them for the next.
        Task Keep(MarketSnapshot snapshot) => services.Store.KeepEarlierSnapshot(key, snapshot, stored.Head.Version);
    }
}
