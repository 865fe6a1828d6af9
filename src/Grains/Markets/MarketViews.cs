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

    public static WithPairs<Applicant> WithPairs(this Market market, Applicant item) => new(item, market.PairsOfApplicant(item.Id));

    public static WithPairs<Post> WithPairs(this Market market, Post item) => new(item, market.PairsOfPost(item.Id));

    public static WithPairs<Group> WithPairs(this Market market, Group item) => new(item, market.PairsOfGroup(item.Id));

    public static Page<WithPairs<T>> Select<T>(this Page<T> page, Func<T, WithPairs<T>> add) =>
        new(ImmutableArray.CreateRange(page.Items, add), page.Next);
}
