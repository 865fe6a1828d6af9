using Rankmax.Formats.Reading;

namespace Rankmax.Frontend;

/// <summary>What an import did.</summary>
/// <param name="Write">Who moved.</param>
/// <param name="File">
/// The files as they were merged with the market: the resulting document, warnings and what was understood.
/// </param>
public sealed record ImportResult(WriteResult Write, MarketFile File);

/// <summary>
/// Reads files into a market. The frontend merges them with a copy of it, so the market stays free for other writes.
/// </summary>
public static class MarketImport
{
    private const int MostAttempts = 5;

    /// <summary>
    /// Replaces the applicants and their lists, and keeps what the files do not state. Makes the market if it is absent.
    /// </summary>
    public static async Task<ImportResult> Import(
        this MarketClient market, InputFile ranks, InputFile? posts, InputFile? groups, ReadOptions options, WriteTerms terms)
    {
        market.CheckMayWrite(terms);
        Refusals.CheckId(market.Id, "market");

        var workers = market.Session.Workers;
        var file = await workers.Run(() => MarketReader.Read(ranks, posts, groups, options));
        Task<MarketFile> Merge(MarketDocument? live) => live is null ? Task.FromResult(file) : workers.Run(() => file.Into(live));

        if (terms.Idempotency is { } idempotency && await market.Recall(idempotency) is { } first)
        {
            var before = first.Created ? null : await market.History.GetVersion(first.Outcome.Version - 1);
            return new(first, await Merge(before?.Value.Document));
        }

        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var live = await FindDocument(market);
            var merged = await Merge(live);
            var settings = await workers.Run(() => Settings.Digest(live));
            try
            {
                return new(await market.Replace(merged.Document, terms with { IfSettings = settings }), merged);
            }
            catch (RefusedException refused) when (refused.Refusal is { Kind: RefusalKind.Stale, Field: Settings.Field })
            {
                // Somebody changed what this import keeps, so it is merged again.
            }
        }

        throw new RefusedException(RefusalKind.Unavailable, "the market's posts, groups or pins kept changing during the import");
    }

    private static async Task<MarketDocument?> FindDocument(MarketClient market)
    {
        try
        {
            return (await market.GetDocument()).Value;
        }
        catch (RefusedException refused) when (refused.Refusal.Kind == RefusalKind.Absent)
        {
            return null;
        }
    }
}
