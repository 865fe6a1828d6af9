using System.Collections.Immutable;
using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

internal sealed record Standings(long Version, ImmutableArray<PairStanding> Pairs);

/// <summary>The routes that say why the allocation is as it is, and prove it best.</summary>
internal static class ExplanationRoutes
{
    public static void MapExplanations(this RouteGroupBuilder api)
    {
        var market = api.MapMarketGroup("Explanations");

        market.Get(
            "/applicants/{applicant}/explanation",
            new("explainApplicant", "Say why an applicant has, or does not have, each of their choices", typeof(Explanation))
            {
                Query = [RouteDoc.Version],
            },
            async request => Answers.Json(await request.Ask(new ExplainApplicant(request.Id("applicant")))));

        market.Get(
            "/posts/{post}/explanation",
            new("explainPost", "Say why a post is full, empty or below its minimum", typeof(PostExplanation))
            {
                Query = [RouteDoc.Version],
            },
            async request => Answers.Json(await request.Ask(new ExplainPost(request.Id("post")))));

        market.Get(
            "/extra-seats",
            new("listExtraSeats", "List where one more seat would help, best first", typeof(Listing<ExtraSeat>))
            {
                Query = RouteDoc.Paged,
            },
            async request => Answers.Json(await request.Market.ListExtraSeats(request.Paging, request.Context.RequestAborted)));

        market.Get(
            "/certificate",
            new("getCertificate", "Read the pairs with a proof that they are best", typeof(Certificate)) { Query = [RouteDoc.Version] },
            GetCertificate);

        market.Get(
            "/standings",
            new("getStandings", "Say which pairs are in every best matching, in some, or in none", typeof(Standings))
            {
                Query = [new("applicant", "Only this applicant's pairs."), RouteDoc.Version],
            },
            async request =>
            {
                var (version, pairs) = await request.Ask(new GetStandings(request.Text("applicant")));
                return Answers.Json(new Standings(version, pairs)).Tagged(version);
            });
    }

    private static async Task<IResult> GetCertificate(ApiRequest request)
    {
        var (version, certificate) = await request.Ask(new GetCertificate());
        return Results.Stream(
            body => CertificateJson.WriteAsync(body, certificate, request.Context.RequestAborted),
            "application/json; charset=utf-8").Tagged(version);
    }
}
