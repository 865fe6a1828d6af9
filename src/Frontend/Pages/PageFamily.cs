namespace Rankmax.Frontend;

/// <summary>
/// Marks routes that answer a browser with pages, and so have security headers and fail with a page. The one that is
/// registered as a service also answers a browser that asks for an address without a route.
/// </summary>
/// <param name="ShowFailure">Answers with the page for a refusal, or without one for a fault of ours.</param>
/// <param name="Referrers">The pages' Referrer-Policy.</param>
internal sealed record PageFamily(Func<HttpContext, Refusal?, Task> ShowFailure, string Referrers = "same-origin")
{
    public static PageFamily? OfRoute(HttpContext context) => context.GetEndpoint()?.Metadata.GetMetadata<PageFamily>();

    /// <summary>Who tells this request of its failure, or null if it is to be told as JSON.</summary>
    public static PageFamily? ForFailureOf(HttpContext context) => OfRoute(context)
        ?? (WantsPage(context.Request) ? context.RequestServices.GetService<PageFamily>() : null);

    public static bool WantsPage(HttpRequest request) =>
        !request.IsForApi() && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    /// <summary>Refuses a request with a page or with JSON, whichever suits it.</summary>
    public static Task Refuse(HttpContext context, Refusal refusal) =>
        ForFailureOf(context) is { } family ? family.Fail(context, refusal) : Problems.Write(context, refusal);

    public Task Fail(HttpContext context, Refusal? refusal)
    {
        context.Response.Clear();
        context.Response.StatusCode = refusal is null ? StatusCodes.Status500InternalServerError : Problems.StatusOf(refusal);
        SecurityHeaders.Protect(context.Response, Referrers);
        return ShowFailure(context, refusal);
    }
}
