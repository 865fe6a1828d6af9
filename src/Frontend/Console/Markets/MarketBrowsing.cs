using System.Collections.Immutable;

namespace Rankmax.Frontend.WebConsole;

/// <summary>What the console reads of a market beyond the API. Each answer is one page, however large the market.</summary>
internal static class MarketBrowsing
{
    public static Task<Overview> GetOverview(this MarketClient market) => market.Value(market.Grain.GetOverview());

    public static Task<Found<WithPairs<Applicant>>> FindApplicants(this MarketClient market, Search search) =>
        market.Value(market.Grain.FindApplicants(search));

    public static Task<Found<PostDemand>> FindPosts(this MarketClient market, Search search) =>
        market.Value(market.Grain.FindPosts(search));

    public static Task<PostDemand> GetDemand(this MarketClient market, string post) => market.Value(market.Grain.GetDemand(post));

    /// <summary>The writes up to a version, newest first.</summary>
    public static Task<ImmutableArray<Brief>> GetBriefs(this MarketClient market, long lastVersion, int limit) =>
        market.Value(market.GrainOf<IChronicleGrain>().GetBriefs(lastVersion, limit));

    public static async Task<HistoryEntry?> FindDraw(this MarketClient market) =>
        (await market.Value(market.GrainOf<IChronicleGrain>().FindDraw())).FirstOrDefault()?.Entry;

    public static async Task<T?> UnlessAbsent<T>(this Task<T> read)
        where T : class
    {
        try
        {
            return await read;
        }
        catch (RefusedException refused) when (refused.Refusal.Kind == RefusalKind.Absent)
        {
            return null;
        }
    }

    private static async Task<T> Value<T>(this MarketClient market, Task<Reply<Versioned<T>>> call) =>
        (await market.Session.Open(call)).Value;
}
