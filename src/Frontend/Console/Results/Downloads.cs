using Rankmax.Formats.Json;
using Rankmax.Formats.Writing;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// Files to keep. Each has the version in its name, so that a certificate and its market can be told to belong together.
/// </summary>
internal static class Downloads
{
    public static void MapDownloads(this RouteGroupBuilder market)
    {
        Map("xlsx", visit => Allocation(visit, OutputFormat.Xlsx, ".xlsx"));
        Map("csv", visit => Allocation(visit, OutputFormat.Csv, ".csv"));
        Map("moves-xlsx", visit => Untold(visit, OutputFormat.Xlsx, "-moves.xlsx"));
        Map("moves-csv", visit => Untold(visit, OutputFormat.Csv, "-moves.csv"));
        Map("market", async visit => Json(visit, await visit.Market.GetDocument(), "-market.json",
            (body, document, cancellation) => MarketJson.WriteAsync(body, document, cancellation: cancellation)));
        Map("certificate", async visit =>
            Json(visit, await visit.Market.Ask(new GetCertificate()), "-certificate.json", CertificateJson.WriteAsync));

        void Map(string name, Func<Visit, Task<IResult>> file) => market.Read($"/download/{name}", async visit =>
        {
            await visit.Market.Whole(visit.Context);
            return await file(visit);
        });
    }

    private static async Task<IResult> Allocation(Visit visit, OutputFormat format, string ending)
    {
        var (version, (document, allocation)) = visit.Number("version") is { } earlier
            ? await visit.Market.History.GetVersion(earlier)
            : await visit.Market.GetAllocatedMarket();
        return Results.Stream(
            body => AllocationWriter.WriteAsync(body, allocation, format, document, visit.Context.RequestAborted),
            format.MediaType(),
            Name(visit, version, ending));
    }

    private static async Task<IResult> Untold(Visit visit, OutputFormat format, string ending)
    {
        var (version, table) = await visit.Market.TabulateMoves(null);
        return Results.Stream(
            body => table.WriteAsync(body, format, visit.Context.RequestAborted), format.MediaType(), Name(visit, version, ending));
    }

    private static IResult Json<T>(
        Visit visit, AtVersion<T> read, string ending, Func<Stream, T, CancellationToken, Task> write) =>
        Results.Stream(
            body => write(body, read.Value, visit.Context.RequestAborted), "application/json", Name(visit, read.Version, ending));

    private static string Name(Visit visit, long version, string ending) => visit.Market.FileName($"-v{version}{ending}");
}
