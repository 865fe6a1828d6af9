using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Rankmax.Frontend;

/// <summary>The authentication scheme of applicants: a link's token in the Authorization header. It makes no session.</summary>
internal sealed class LinkScheme(IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    /// <summary>The name of the scheme, and of the policy that asks for it.</summary>
    public const string Name = "link";

    public static void AddTo(IServiceCollection services)
    {
        new AuthenticationBuilder(services).AddScheme<AuthenticationSchemeOptions, LinkScheme>(Name, null);
        services.AddAuthorizationBuilder().AddPolicy(Name, policy => policy.AddAuthenticationSchemes(Name).RequireAuthenticatedUser());
        services.AddSingleton<OwnTurns>();
    }

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (await OwnClient.Find(BearerKey.Sent(Request) ?? "", Context) is not { } own)
        {
            return AuthenticateResult.NoResult();
        }

        Context.Features.Set(own);
        return AuthenticateResult.Success(new(new(new ClaimsIdentity(Name)), Name));
    }

    protected override async Task HandleChallengeAsync(AuthenticationProperties properties) => await Problems.Write(
        Context,
        await BearerKey.SignIn(Context) is null
            ? LinkToken.Unknown
            : new(RefusalKind.Forbidden, "this route takes the token of an applicant's link, and no key"));
}
