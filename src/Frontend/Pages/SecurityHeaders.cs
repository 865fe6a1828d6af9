namespace Rankmax.Frontend;

/// <summary>What every page of ours tells the browser: to load nothing from outside, run no inline code, and keep no copy.</summary>
internal static class SecurityHeaders
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static void Protect(HttpResponse response, string referrers)
    {
        var headers = response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) =
            (Policy, "nosniff", "no-cache, no-store");
        headers["Referrer-Policy"] = referrers;
    }

    /// <summary>It must follow routing, since a route's <see cref="PageFamily"/> is what asks for the headers.</summary>
    public static Task ProtectPages(HttpContext context, RequestDelegate next)
    {
        if (PageFamily.OfRoute(context) is { } family)
        {
            Protect(context.Response, family.Referrers);
        }

        return next(context);
    }
}
