using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// Signs members in through OpenID Connect: the code flow, with PKCE. The provider only vouches for an address. The sign-in
/// that follows is the same as a key's, and no token of the provider's is kept.
/// </summary>
internal static partial class ProviderSignIn
{
    /// <summary>In a query, it has the provider ask who is there, although it remembers somebody.</summary>
    public const string Again = "again";

    private const string SchemeName = "provider";
    private const string TenantItem = "tenant";
    private const string Email = "email";
    private const string Verified = "email_verified";

    /// <summary>Short, since nothing tells us when the provider closes an account.</summary>
    private static readonly TimeSpan Life = TimeSpan.FromDays(1);

    public static void AddProvider(this AuthenticationBuilder schemes, IdentityProvider provider)
    {
        // AddOpenIdConnect would do the same, but needs the full AddAuthentication, which cannot start without a silo.
        schemes.Services.AddSingleton<IPostConfigureOptions<OpenIdConnectOptions>, OpenIdConnectPostConfigureOptions>();
        schemes.AddRemoteScheme<OpenIdConnectOptions, OpenIdConnectHandler>(SchemeName, null, options =>
        {
            (options.Authority, options.ClientId, options.ClientSecret) =
                (provider.Issuer.AbsoluteUri, provider.ClientId, provider.ClientSecret);
            (options.CallbackPath, options.SignedOutCallbackPath, options.RemoteSignOutPath) = (Links.ProviderAnswer, null, null);
            (options.SignInScheme, options.MapInboundClaims) = (CookieScheme.SchemeName, false);
            options.Scope.Clear();
            options.Scope.Add("openid");
            options.Scope.Add(Email);
            options.GetClaimsFromUserInfoEndpoint = true;
            options.ClaimActions.Clear();
            options.RequireHttpsMetadata = !provider.Issuer.IsLoopback;
            options.BackchannelHttpHandler = new SocketsHttpHandler { UseProxy = !provider.Issuer.IsLoopback };

            // An answer in the query comes as a GET, which brings Lax cookies along. A posted one would need HTTPS.
            (options.ResponseType, options.ResponseMode) = ("code", "query");
            foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
            {
                (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
            }

            options.Events = new()
            {
                OnUserInformationReceived = AddAddress,
                OnTicketReceived = Admit,
                OnRemoteFailure = failed =>
                {
                    failed.HandleResponse();
                    return Fail(failed.HttpContext, failed.Failure);
                },
            };
        });
    }

    /// <summary>A link and not a form leads here, since the security policy lets no form end at another site.</summary>
    public static async Task<IResult> Start(Visit visit)
    {
        var wish = new OpenIdConnectChallengeProperties
        {
            RedirectUri = visit.Text("next") is { Length: > 0 } next ? next : "/",
            Prompt = visit.Has(Again) ? "login" : null,
            Items = { [TenantItem] = visit.Text(TenantItem) },
        };
        try
        {
            await visit.Context.ChallengeAsync(SchemeName, wish);
        }
        catch (Exception failure) when (!visit.Context.RequestAborted.IsCancellationRequested)
        {
            await Fail(visit.Context, failure);
        }

        return Results.Empty;
    }

    /// <summary>An identity of its own, so that one source's address is never paired with the other's word that it is verified.</summary>
    private static Task AddAddress(UserInformationReceivedContext received)
    {
        received.Principal!.AddIdentity(new(received.User.RootElement.EnumerateObject()
            .Where(claim => claim.Name is Email or Verified).Select(claim => new Claim(claim.Name, claim.Value.ToString()))));
        return Task.CompletedTask;
    }

    private static async Task Admit(TicketReceivedContext ticket)
    {
        ticket.HandleResponse();
        var (visit, user) = (new Visit(ticket.HttpContext), ticket.Principal!);
        var vouched = user.Identities.FirstOrDefault(one => bool.TryParse(one.FindFirst(Verified)?.Value, out var sure) && sure);
        if (TenantMembers.AddressOf(vouched?.FindFirst(Email)?.Value ?? "") is not { } email)
        {
            await Refuse(visit, RefusalKind.Forbidden, "that account has no verified email address. Verify it there, and try again");
            return;
        }

        var (subject, members) = (user.FindFirst("sub")!, visit.Service<IGrainFactory>().GetGrain<IMemberGrain>(0));
        var tenants = await members.Admit(email, KeySecret.Hash(subject.Issuer), KeySecret.Hash(subject.Value));
        var wanted = ticket.Properties!.GetString(TenantItem) ?? "";
        if (tenants.FirstOrDefault(tenant => wanted == "" || tenant.Id == wanted) is not { } chosen)
        {
            var isAnothers = (await members.TenantsOf(email)).Any(tenant => wanted == "" || tenant.Id == wanted);
            await Refuse(visit, RefusalKind.Forbidden, isAnothers
                ? $"the invitation of {Ids.Quote(email)} was taken up by another account. Ask to be removed and invited again"
                : $"nobody has invited {Ids.Quote(email)}. Ask a colleague to add that address under Members");
            return;
        }

        await visit.Service<SignInCookie>().Begin(visit.Context, new(null, chosen.Uid, email), Life);
        var onward = SignInRoutes.Onward(ticket.ReturnUri, Access.ReadWrite);
        visit.Context.Response.Redirect(tenants.Length > 1 && wanted == "" ? Links.Memberships.With("next", onward) : onward);
    }

    private static Task Fail(HttpContext context, Exception? failure)
    {
        // The cause may quote the query of the request, which anybody can write.
        var log = context.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(ProviderSignIn));
        LogFailure(log, failure?.GetBaseException().Message.ReplaceLineEndings(" "));
        return Refuse(
            new(context),
            RefusalKind.Unauthenticated,
            "signing in with your account did not finish: it was cancelled, took too long, or the provider did not answer. Try again");
    }

    private static async Task Refuse(Visit visit, RefusalKind kind, string reason)
    {
        visit.Refusal = new(kind, reason, Again);
        SecurityHeaders.Protect(visit.Context.Response, "same-origin");
        await (await visit.Show<SignInPage>()).ExecuteAsync(visit.Context);
    }

    [LoggerMessage(LogLevel.Warning, "A sign-in through the OpenID Connect provider failed. {Cause}")]
    private static partial void LogFailure(ILogger logger, string? cause);
}
