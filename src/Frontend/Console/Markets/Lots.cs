using System.Security.Cryptography;

namespace Rankmax.Frontend.WebConsole;

/// <summary>The console settles ties by lot, so that nobody gains from being an early row of a spreadsheet.</summary>
internal static class Lots
{
    /// <summary>Nine digits, which are few enough to read out.</summary>
    public static int NewSeed() => RandomNumberGenerator.GetInt32(100_000_000, 1_000_000_000);

    /// <summary>Makes a market and draws its ties in one write, and returns its address.</summary>
    public static Task<string> Open(this MarketClient market, MarketDocument document) =>
        Open(market, terms => market.Write(new ReplaceDocument(document) { Seed = NewSeed() }, terms));

    /// <summary>The same as an import, with which a later one can be merged.</summary>
    public static Task<string> Open(this MarketClient market, ImportDraft files, Idempotency once) =>
        Open(market, terms => market.Import(files with { Seed = NewSeed() }, terms with { Idempotency = once }));

    private static async Task<string> Open(MarketClient market, Func<WriteTerms, Task<WriteResult>> make)
    {
        Refusals.CheckId(market.Id, "name");
        try
        {
            await make(new() { IfExists = false });
        }
        catch (RefusedException refused) when (refused.Refusal.Kind is RefusalKind.Stale or RefusalKind.KeyReused)
        {
            throw new RefusedException(
                RefusalKind.Exists, $"a market is already called {Ids.Quote(market.Id)}. Choose another name", "name");
        }

        return Links.Market(market.Id);
    }
}
