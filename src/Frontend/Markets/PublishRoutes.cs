using System.Collections.Immutable;
using Microsoft.OpenApi;
using Rankmax.Formats.Json;
using Rankmax.Formats.Writing;

namespace Rankmax.Frontend;

/// <summary>The routes that tell people their result, and say who must be told again.</summary>
internal static class PublishRoutes
{
    public static void MapPublishing(this RouteGroupBuilder api)
    {
        var market = api.MapMarketGroup("Results");

        market.Post("/publish", RouteDoc.Write("publish", "Promise everybody what they hold", typeof(Publish)), request =>
            request.Write(body => body.Length == 0 ? new Publish() : MarketJson.Read<Publish>(body)));

        var moves = new RouteDoc("listMoves", "List everybody whose posts have changed", typeof(Listing<Move>))
        {
            Query =
            [
                new("since", "The version to compare with: that of the last publish unless given.", JsonSchemaType.Integer),
                RouteDoc.Format,
                .. RouteDoc.Paged,
            ],
            Files = ["text/csv", OutputFormat.Xlsx.MediaType()],
        };
        market.Get("/moves", moves, ListMoves);
    }

    /// <summary>A row for each applicant who has moved, with the details that a letter to them needs.</summary>
    public static async Task<AtVersion<OutputTable>> TabulateMoves(this MarketClient market, long? since)
    {
        var (version, (_, moves)) = await market.History.GetMoves(since);
        var table = new OutputTable(
            "Moves",
            ["applicant", "before", "after"],
            moves.Select(move => new OutputCell[] { move.Applicant, Posts(move.Before), Posts(move.After) }));
        var people = moves.Where(move => move.Details is not null)
            .Select(move => new Applicant(move.Applicant, []) { Details = move.Details });
        return new(version, table.WithDetails(new() { Applicants = [.. people] }, applicantColumn: 0));

        static string Posts(ImmutableArray<Pair> pairs) => string.Join("; ", pairs.Select(pair => pair.Post));
    }

    private static async Task<IResult> ListMoves(ApiRequest request)
    {
        var (market, since, format) = (await request.WholeMarket(), request.Number("since"), request.Format());
        if (format != OutputFormat.Json)
        {
            var (asOf, table) = await market.TabulateMoves(since);
            return request.File(format, "-moves", body => table.WriteAsync(body, format, request.Context.RequestAborted)).Tagged(asOf);
        }

        var version = 0L;
        var page = await request.Paging.ById(
            async (after, limit) =>
            {
                (version, var found) = await market.History.GetMoves(since, after, limit);
                return found.Items;
            },
            move => move.Applicant);
        return Answers.Json(page).Tagged(version);
    }
}
