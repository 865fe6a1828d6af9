using Microsoft.AspNetCore.Http.Features;

namespace Rankmax.Frontend.OwnPages;

/// <summary>
/// Takes the token out of a request's path as the request is made. The host logs and traces a path before any middleware runs,
/// so this is the one place that keeps a token out of both, whatever their settings.
/// </summary>
internal sealed class TokenHider(IServiceProvider services) : IHttpContextFactory
{
    /// <summary>The path that every applicant's page has from here on.</summary>
    public const string Path = LinkToken.Path + "-";

    private readonly DefaultHttpContextFactory contexts = new(services);

    public static string TokenOf(HttpContext context) => context.Features.Get<Hidden>()?.Token ?? "";

    public HttpContext Create(IFeatureCollection featureCollection)
    {
        var request = featureCollection.GetRequiredFeature<IHttpRequestFeature>();
        if (request.Path.StartsWith(LinkToken.Path, StringComparison.OrdinalIgnoreCase))
        {
            // Mail programs take the end of a sentence into a link, and people type capitals.
            var token = request.Path[LinkToken.Path.Length..].TrimEnd('/', '.', ',', ')', '>').ToLowerInvariant();
            featureCollection.Set(new Hidden(token));
            (request.Path, request.RawTarget) = (Path, Path + request.QueryString);
        }

        return contexts.Create(featureCollection);
    }

    public void Dispose(HttpContext httpContext) => contexts.Dispose(httpContext);

    private sealed record Hidden(string Token);
}
