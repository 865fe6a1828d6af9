namespace Rankmax.Frontend;

/// <summary>Every request under /v1 passes here, whether or not it has a route, so that no route can forget its key.</summary>
internal static class BearerKey
{
    private const string Scheme = "Bearer ";

    public static async Task Require(HttpContext context, RequestDelegate next)
    {
        if (context.Request.IsForApi())
        {
            context.Features.Set(await SignIn(context) ?? throw new RefusedException(
                RefusalKind.Unauthenticated,
                context.Request.Headers.Authorization.Count == 0
                    ? "send a key, as \"Bearer KEY\""
                    : "the key is unknown or revoked",
                "Authorization"));
        }

        await next(context);
    }

    public static ValueTask<Session?> SignIn(HttpContext context) =>
        context.Request.Headers.Authorization is [{ } header] && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
            ? context.RequestServices.GetRequiredService<Authenticator>().SignIn(KeySecret.Hash(header[Scheme.Length..].Trim()))
            : default;
}
