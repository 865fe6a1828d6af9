using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Rankmax.Frontend;

/// <summary>The authentication scheme of programs: a key in the Authorization header.</summary>
internal sealed class BearerKey(IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string SchemeName = "key";

    private const string Prefix = "Bearer ";

    /// <summary>The session of the request's key as it is now. A long request asks again, since the key may be revoked.</summary>
    public static ValueTask<Session?> SignIn(HttpContext context) =>
        Sent(context.Request) is { } key ? context.RequestServices.GetRequiredService<Authenticator>().SignIn(KeySecret.Hash(key)) : default;

    public static string? Sent(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)
            ? header[Prefix.Length..].Trim()
            : null;

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        // A route that needs no key must answer even when storage cannot say whose key was sent.
        var isWanted = Request.IsForApi() || Context.GetEndpoint()?.Metadata.GetMetadata<IAuthorizeData>() is not null;
        return isWanted && await SignIn(Context) is { } session
            ? Policies.Admit(Context, Scheme, session)
            : AuthenticateResult.NoResult();
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties) => Problems.Write(Context, new Refusal(
        RefusalKind.Unauthenticated,
        Request.Headers.Authorization.Count == 0 ? "send a key, as \"Bearer KEY\"" : "the key is unknown or revoked",
        "Authorization"));

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties) =>
        Problems.Write(Context, Policies.NotAdmin);
}
