using System.Text.Json;
using Rankmax.Formats.Writing;

namespace Rankmax.Frontend;

internal static class ResultRoutes
{
    public static void MapResults(this RouteGroupBuilder api)
    {
        var market = api.MapMarketGroup("Results");

        var matching = new RouteDoc("getMatching", "Read the whole allocation", typeof(Allocation))
        {
            Query = [RouteDoc.Format, RouteDoc.Version],
            Files = ["text/csv", OutputFormat.Xlsx.MediaType()],
        };
        market.Get("/matching", matching, GetMatching);

        market.Get(
            "/comparison",
            new("compareObjectives", "See what each objective would give", typeof(Formats.Comparison)),
            async request => Answers.Json(await request.Market.Compare(request.Context.RequestAborted)));

        market.Get("/stages/{stage}", new("getStage", "Read the labels and the reduced graph of one stage", typeof(Stage)), GetStage);
    }

    private static async Task<IResult> GetMatching(ApiRequest request)
    {
        // A file shows more than the allocation only as a workbook, or where there are details.
        var format = request.Format();
        var whole = format == OutputFormat.Xlsx
            || (format == OutputFormat.Csv && (await request.Market.GetSummary()).Value.Landmarks.DetailsChanged > 0)
            ? (await request.Ask(new GetAllocatedMarket())).Value
            : null;
        var allocation = whole?.Allocation ?? (await request.Ask(new GetAllocation())).Value;
        var answer = format == OutputFormat.Json ? Answers.Json(allocation) : request.File(
            format, "", body => AllocationWriter.WriteAsync(body, allocation, format, whole?.Document, request.Context.RequestAborted));
        return answer.Tagged(allocation.Version);
    }

    private static async Task<IResult> GetStage(ApiRequest request)
    {
        var number = ApiRequest.ParseNumber(request.Id("stage"), "stage");
        var (version, stage) = number >= 1
            ? await request.Ask(new GetStage((int)Math.Min(number, int.MaxValue)))
            : throw new RefusedException(RefusalKind.Absent, $"stages count from 1, and there is no stage {number}", "stage");
        var json = await request.Session.Workers.Run(
            stage.Applicants.Length + stage.Posts.Length + stage.Edges.Length,
            () => JsonSerializer.SerializeToUtf8Bytes(stage, Answers.JsonOptions));
        return Results.Bytes(json, "application/json; charset=utf-8").Tagged(version);
    }
}
