using Rankmax.Formats.Json;
using Rankmax.Formats.Writing;

namespace Rankmax.Frontend;

/// <summary>The organiser's routes for collecting lists.</summary>
internal static class IntakeRoutes
{
    public static void MapIntake(this RouteGroupBuilder api)
    {
        var market = api.MapMarketGroup("Collecting");
        MapTerms(market);
        MapLinks(market);
        market.MapMail();
    }

    /// <summary>A write that answers with something other than who moved, and so has no review.</summary>
    public static RouteDoc Write(string name, string summary, Type? body, Type? returns)
    {
        var usual = RouteDoc.Write(name, summary);
        return new(name, summary, returns) { Body = body, Query = usual.Query.RemoveAll(one => one.Name == "review"), Headers = usual.Headers };
    }

    private static MarketIntake Intake(ApiRequest request) => new(request.Market, request.Context.Request);

    private static void MapTerms(RouteGroupBuilder market)
    {
        market.Get("/collecting", new("getCollecting", "Read the terms of collecting", typeof(CollectingTerms)), async request =>
            await Intake(request).GetProgress() is (var version, { Terms: { } terms })
                ? Answers.Json(terms).Tagged(version)
                : throw new RefusedException(RefusalKind.Absent, "the market is not collecting lists"));

        var put = Write("putCollecting", "Let applicants set their own lists", typeof(CollectingTerms), typeof(CollectingTerms));
        market.Put("/collecting", put, async request =>
        {
            var (terms, body) = (request.ReadTerms(), await request.ReadSmallBody());
            var collecting = body.Length == 0 ? new() : MarketJson.Read<CollectingTerms>(body);
            terms = terms with { Idempotency = await request.ReadIdempotency(body) };
            return request.Answer(await Intake(request).SetCollecting(collecting, terms), collecting);
        });

        market.Delete("/collecting", Write("deleteCollecting", "Stop collecting lists", null, null), async request =>
        {
            await Intake(request).SetCollecting(null, request.ReadTerms() with { Idempotency = await request.ReadIdempotency() });
            return Results.NoContent();
        });
    }

    private static void MapLinks(RouteGroupBuilder market)
    {
        var list = new RouteDoc("listLinks", "List each applicant's link, for a read-write key", typeof(Listing<Link>))
        {
            Query = [.. RouteDoc.Paged, new("format", "`json` unless given; `csv` or `xlsx` for a file of all, with their details.")],
            Files = ["text/csv", OutputFormat.Xlsx.MediaType()],
            IsVersioned = false,
        };
        market.Get("/links", list, async request => request.Format() is not OutputFormat.Json and var format
            ? await Intake(request).LinkSheet(format)
            : Answers.Json(await Intake(request).ListLinks(request.Paging)));

        var renewAll = new RouteDoc("renewLinks", "Replace every link, and list the first of the new ones", typeof(Listing<Link>));
        market.Post("/links", renewAll with { IsVersioned = false }, async request =>
        {
            await Intake(request).EndLinks(null);
            return Answers.Json(await Intake(request).ListLinks(new()));
        });

        var renew = new RouteDoc("renewLink", "Replace one applicant's link", typeof(Link)) { IsVersioned = false };
        market.Post("/applicants/{applicant}/link", renew, async request =>
        {
            await Intake(request).EndLinks(request.Id("applicant"));
            return Answers.Json(await Intake(request).GetLink(request.Id("applicant")));
        });
    }
}
