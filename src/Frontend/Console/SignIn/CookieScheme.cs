using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// The authentication scheme of browsers. ASP.NET's own cookie scheme would take a key ring that is out of reach for a forged
/// cookie, and so sign people out during an outage.
/// </summary>
internal sealed class CookieScheme(
    SignInCookie cookie, IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string SchemeName = "cookie";

    /// <summary>An anti-forgery token is made for the user's identifier, which thus binds each form to one sign-in.</summary>
    protected override async Task<AuthenticateResult> HandleAuthenticateAsync() => await cookie.SignIn(Context) is { } session
        ? Policies.Admit(Context, Scheme, session, new Claim(ClaimTypes.NameIdentifier, SignInCookie.StampOf(Request)!))
        : AuthenticateResult.NoResult();

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        // The dead cookie stays. To delete it here could delete the one that another tab was given meanwhile.
        var target = Context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        var comesBack = HttpMethods.IsGet(Request.Method) && !new Visit(Context).WantsPart && target != "/";
        Response.Redirect(
            Links.SignIn.With("next", comesBack ? target : null).With("ended", SignInCookie.IsSent(Request) ? 1 : null));
        return Task.CompletedTask;
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties) =>
        PageFamily.Refuse(Context, Policies.NotAdmin);
}
