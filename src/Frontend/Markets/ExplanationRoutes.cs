using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

/// <summary>The routes that say why the allocation is as it is, and prove it best.</summary>
internal static class ExplanationRoutes
{
    public static void MapExplanations(this RouteGroupBuilder api)
    {
        var market = api.MapMarketGroup("Explanations");

        market.Get(
            "/applicants/{applicant}/explanation",
            new("explainApplicant", "Say why an applicant has, or does not have, each of their choices", typeof(Explanation)),
            async request => Answers.Json(await request.Market.ExplainApplicant(request.Id("applicant"))));

        market.Get(
            "/posts/{post}/explanation",
            new("explainPost", "Say why a post is full, empty or below its minimum", typeof(PostExplanation)),
            async request => Answers.Json(await request.Market.ExplainPost(request.Id("post"))));

        market.Get(
            "/extra-seats",
            new("listExtraSeats", "List where one more seat would help, best first", typeof(Listing<ExtraSeat>))
            {
                Query = RouteDoc.Paged,
            },
            async request => Answers.Json(await request.Market.ListExtraSeats(request.Paging, request.Context.RequestAborted)));

        market.Get(
            "/certificate",
            new("getCertificate", "Read the pairs with a proof that they are best", typeof(Certificate)),
            GetCertificate);
    }

    private static async Task<IResult> GetCertificate(ApiRequest request)
    {
        var (version, certificate) = await (await request.WholeMarket()).GetCertificate();
        return Results.Stream(
            body => CertificateJson.WriteAsync(body, certificate, request.Context.RequestAborted),
            "application/json; charset=utf-8").Tagged(version);
    }
}
