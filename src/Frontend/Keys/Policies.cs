using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Rankmax.Frontend;

/// <summary>Who is let in to a group of routes. What they may then do is for their <see cref="Session"/> to say.</summary>
internal static class Policies
{
    /// <summary>Any valid key, sent as Bearer.</summary>
    public const string Key = "key";

    public static Refusal NotAdmin { get; } = new(RefusalKind.Forbidden, "only the admin key opens this");

    public static IServiceCollection AddKeyAuthentication(this IServiceCollection services)
    {
        // The full AddAuthentication would also start data protection, which needs a silo.
        services.TryAddSingleton(TimeProvider.System);
        new AuthenticationBuilder(services.AddAuthenticationCore().AddWebEncoders())
            .AddScheme<AuthenticationSchemeOptions, BearerKey>(BearerKey.SchemeName, null);

        // The fallback covers whatever names no policy, so nothing under /v1 is ever open: not even a path without a route.
        return services.AddAuthorizationBuilder()
            .AddPolicy(Key, policy => policy.AddAuthenticationSchemes(BearerKey.SchemeName).RequireAuthenticatedUser())
            .AddFallbackPolicy("closed-api", policy => policy.AddAuthenticationSchemes(BearerKey.SchemeName).RequireAssertion(
                asking => asking.User.Identity?.IsAuthenticated == true || !((HttpContext)asking.Resource!).Request.IsForApi()))
            .Services;
    }

    public static AuthorizationPolicyBuilder RequireAdmin(this AuthorizationPolicyBuilder policy) =>
        policy.RequireRole(nameof(Access.Admin));

    /// <summary>How a scheme accepts a request: routes get the session, and policies its claims.</summary>
    public static AuthenticateResult Admit(
        HttpContext context, AuthenticationScheme scheme, Session session, params ReadOnlySpan<Claim> claims)
    {
        context.Features.Set(session);
        var identity = new ClaimsIdentity([new(ClaimTypes.Role, session.Caller.Access.ToString()), .. claims], scheme.Name);
        return AuthenticateResult.Success(new(new(identity), scheme.Name));
    }
}
