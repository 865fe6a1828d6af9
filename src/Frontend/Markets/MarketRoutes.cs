using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

internal static class MarketRoutes
{
    public static void MapMarkets(this RouteGroupBuilder api)
    {
        api.MapGroup("/markets").WithTags("Markets").Get(
            "",
            new("listMarkets", "List your markets", typeof(Listing<MarketSummary>))
            {
                Query = [.. RouteDoc.Paged, new("prefix", "Only markets whose ids start with this.")],
            },
            async request => Answers.Json(await request.Session.ListMarkets(request.Paging, request.Text("prefix") ?? "")));

        var market = api.MapMarketGroup("Markets");

        market.Put(
            "",
            RouteDoc.Write("putMarket", "Make a market, or change it into a document", typeof(MarketDocument))
                with
            { Statuses = [200, 201] },
            request => request.Write(body => new ReplaceDocument(MarketJson.ReadDocument(body))));

        market.Get("", new("getMarket", "Read a market's version, signature and counts", typeof(MarketSummary)), async request =>
            Answers.Json(await request.Market.GetSummary()));

        market.Delete(
            "", RouteDoc.Write("deleteMarket", "Erase a market and its history") with { Statuses = [204, 200] }, async request =>
            {
                var outcome = await request.Write(_ => new DeleteMarket());
                return request.Flag("dryRun") ? outcome : Results.NoContent();
            });

        var read = new RouteDoc("getDocument", "Read the whole market", typeof(MarketDocument)) { Query = [RouteDoc.Version] };
        market.Get("/document", read, async request =>
        {
            var (version, document) = await request.Ask(new GetDocument());
            return Results.Stream(
                body => MarketJson.WriteAsync(body, document, cancellation: request.Context.RequestAborted), "application/json")
                .Tagged(version);
        });

        market.Post("/changes", RouteDoc.Write("applyChanges", "Apply a batch, all or nothing", typeof(BatchBody)), request =>
            request.Write(body => MarketJson.ReadChanges(body), (client, changes, terms) => client.Apply(changes, terms)));

        market.Post("/draw", RouteDoc.Write("draw", "Choose among the best matchings by lottery", typeof(DrawBody)), request =>
            request.Write(body => new DrawLots(MarketJson.ReadSeed(body))));

        market.Post(
            "/run-or-close",
            RouteDoc.Write("runOrClose", "Close posts, so that the others reach their minimums")
                with
            { Returns = typeof(RunOrCloseOutcome) },
            request => request.Write(_ => new RunOrClose(), result => new RunOrCloseOutcome(result)));
    }

    /// <summary>A group for routes under one market.</summary>
    public static RouteGroupBuilder MapMarketGroup(this RouteGroupBuilder api, string tag) =>
        api.MapGroup("/markets/{market}").WithTags(tag);
}
