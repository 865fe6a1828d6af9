namespace Rankmax.Frontend.WebConsole;

/// <summary>Reads a market for a page, which has no use for the version.</summary>
internal static class MarketBrowsing
{
    public static async Task<T> Read<T>(this MarketClient market, Question<T> question) => (await market.Ask(question)).Value;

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
}
