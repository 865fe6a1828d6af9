using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>A summary's counts come from the market, and the rest from its writes, one after another.</summary>
internal static class Summaries
{
    public static MarketSummary Blank(string id) => new(id, 0, default, [], 0, 0, 0, 0, 0);

    public static MarketSummary Counting(this MarketSummary summary, Market market) => summary with
    {
        Version = market.Version,
        Objective = market.Objective,
        Signature = market.Signature,
        ApplicantCount = market.ApplicantCount,
        PostCount = market.PostCount,
        GroupCount = market.GroupCount,
        RankedPairCount = market.RankedPairCount,
        PairCount = market.PairCount,
        Unranked = market.Unranked,
        Balance = market.Balance,
        Protect = market.Protect,
    };

    public static MarketSummary After(this MarketSummary before, HistoryEntry entry, bool changedDetails)
    {
        var (version, marks) = (entry.Version, before.Landmarks);
        var live = entry.Published?.Live ?? (before.Live && entry.Reverted is null);
        return before with
        {
            Published = live || entry.Published is not null ? version : before.Published,
            Live = live,
            Decline = entry.Published?.Decline ?? before.Decline,
            Landmarks = marks with
            {
                Announced = entry.Published is null ? marks.Announced : version,
                AnnouncedBefore = entry.Published is null ? marks.AnnouncedBefore : marks.Announced,
                Drawn = entry.Seed is not null ? version : entry.Created ? 0 : marks.Drawn,
                Erased = entry.Report.Kind == WriteKind.Erasure ? version : marks.Erased,
                DetailsChanged = changedDetails ? version : marks.DetailsChanged,
            },
        };
    }
}
