using System.Text.Json;
using Microsoft.OpenApi;
using Rankmax.Formats.Writing;

namespace Rankmax.Frontend;

internal static class ResultRoutes
{
    public static void MapResults(this RouteGroupBuilder api)
    {
        var market = api.MapMarketGroup("Results");

        var matching = new RouteDoc("getMatching", "Read the whole allocation", typeof(Allocation))
        {
            Query =
            [
                new("format", "`json` unless given; `csv` or `xlsx` for a file."),
                new("version", "An earlier version.", JsonSchemaType.Integer),
            ],
            Files = ["text/csv", OutputFormat.Xlsx.MediaType()],
        };
        market.Get("/matching", matching, GetMatching);

        market.Get("/comparison", new("compareObjectives", "See what each objective would give", typeof(Formats.Comparison)), async request =>
            Answers.Json(await request.Market.Compare(request.Context.RequestAborted)));

        market.Get("/stages/{stage}", new("getStage", "Read the labels and the reduced graph of one stage", typeof(Stage)), GetStage);
    }

    private static async Task<IResult> GetMatching(ApiRequest request)
    {
        var (market, name) = (await request.WholeMarket(), request.Text("format") ?? "json");
        var format = name switch
        {
            "json" => OutputFormat.Json,
            "csv" => OutputFormat.Csv,
            "xlsx" => OutputFormat.Xlsx,
            _ => throw new RefusedException(RefusalKind.Malformed, $"{Ids.Quote(name)} is not json, csv or xlsx", "format"),
        };

        // Only the workbook shows more than the allocation.
        var whole = request.Number("version") is { } version ? await market.History.GetVersion(version)
            : format == OutputFormat.Xlsx ? await market.GetAllocatedMarket()
            : null;
        var (allocation, document) = (whole?.Value.Allocation ?? (await market.GetAllocation()).Value, whole?.Value.Document);
        var answer = format == OutputFormat.Json ? Answers.Json(allocation) : Results.Stream(
            body => AllocationWriter.WriteAsync(body, allocation, format, document, request.Context.RequestAborted),
            format.MediaType(),
            $"{string.Concat(market.Id.Select(letter => letter is '/' or '\\' ? '-' : letter))}.{name}");
        return answer.Tagged(allocation.Version);
    }

    private static async Task<IResult> GetStage(ApiRequest request)
    {
        var number = ApiRequest.ParseNumber(request.Id("stage"), "stage");
        var (version, stage) = await (await request.WholeMarket()).GetStage(number);
        var json = await request.Session.Workers.Run(
            stage.Applicants.Length + stage.Posts.Length + stage.Edges.Length,
            () => JsonSerializer.SerializeToUtf8Bytes(stage, Answers.JsonOptions));
        return Results.Bytes(json, "application/json; charset=utf-8").Tagged(version);
    }
}
