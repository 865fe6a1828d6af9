using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Reads a market into the shapes that grains answer with.</summary>
internal static class MarketViews
{
    /// <summary>What the work on a whole market grows with.</summary>
    public static long Size(this Market market) => (long)market.RankedPairCount + market.ApplicantCount + market.PostCount;

    public static MarketSummary Summary(this Market market, string id) => new(
        id, market.Version, market.Objective, market.Signature,
        market.ApplicantCount, market.PostCount, market.GroupCount, market.RankedPairCount, market.PairCount);

    public static AllocatedMarket Allocated(this Market market) => new(market.GetDocument(), market.GetAllocation());

    public static WithPairs<Applicant> WithPairs(this Market market, Applicant item) =>
        new(item, market.PairsOfApplicant(item.Id));

    public static WithPairs<Post> WithPairs(this Market market, Post item) => new(item, market.PairsOfPost(item.Id));

    public static WithPairs<Group> WithPairs(this Market market, Group item) => new(item, market.PairsOfGroup(item.Id));

    /// <summary>A shorter list of extra seats is the start of a longer one, so a position in it serves as a cursor.</summary>
    public static Page<ExtraSeat> ListExtraSeats(this Market market, int position, int limit)
    {
        var end = (int)Math.Min((long)position + limit, int.MaxValue - 1);
        var seats = market.FindExtraSeats(end + 1);
        return new([.. seats.Take(position..end)], seats.Length > end ? end : null);
    }

    public static Page<WithPairs<T>> Select<T>(this Page<T> page, Func<T, WithPairs<T>> add) =>
        new(ImmutableArray.CreateRange(page.Items, add), page.Next);
}
