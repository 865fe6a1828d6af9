using Microsoft.OpenApi;

namespace Rankmax.Frontend;

internal static class ResultRoutes
{
    public static void MapResults(this RouteGroupBuilder api)
    {
        var market = api.MapMarketGroup("Results");

        var matching = new RouteDoc("getMatching", "Read the whole allocation", "Allocation")
        {
            Query =
            [
                new("format", "`json` unless given; `csv` or `xlsx` for a file."),
                new("version", "An earlier version.", JsonSchemaType.Integer),
            ],
        };
        market.Get("/matching", matching, GetMatching);

        market.Get("/stages/{stage}", new("getStage", "Read the labels and the reduced graph of one stage", "Stage"), async request =>
            Answers.Json(await request.Market.GetStage(ApiRequest.ParseNumber(request.Id("stage"), "stage"))));
    }

    private static async Task<IResult> GetMatching(ApiRequest request)
    {
        return request.Number("version") is { } version
            ? Answers.Json((await request.Market.History.GetVersion(version)).Value.Allocation).Tagged(version)
            : Answers.Json(await request.Market.GetAllocation());
    }
}
