using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Rankmax.Frontend.OwnPages;
using Rankmax.Frontend.WebConsole;

namespace Rankmax.Frontend;

/// <summary>The settings of a frontend.</summary>
/// <param name="AdminKey">The admin key, if whoever runs the server chose one.</param>
public sealed record FrontendOptions(string? AdminKey = null)
{
    /// <summary>The sites whose pages may call the API.</summary>
    public IReadOnlyList<string> CorsOrigins { get; init; } = [];

    /// <summary>Without one there are no members, and only keys sign in.</summary>
    public IdentityProvider? Provider { get; init; }

    /// <summary>How long a call may wait for its turn with a market.</summary>
    public TimeSpan BusyTime { get; init; } = TimeSpan.FromSeconds(30);
}

/// <summary>
/// Puts the frontend into a web application. It needs an <see cref="IGrainFactory"/>, from a silo or a client, and nothing else.
/// </summary>
public static class FrontendSetup
{
    public static WebApplicationBuilder AddFrontend(this WebApplicationBuilder builder, FrontendOptions options)
    {
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = RequestBody.Limit;

            // A path can hold three ids of 200 characters, and a character can take twelve bytes.
            kestrel.Limits.MaxRequestLineSize = 16 << 10;
        });
        builder.Services.TryAddSingleton<Workers>();
        builder.Services
            .AddSingleton(options)
            .AddCallGuard(options)
            .AddSingleton<Authenticator>()
            .AddSingleton<IHttpContextFactory, TokenHider>()
            .AddCors()
            .AddKeyAuthentication()
            .AddWebConsole(options.Provider)
            .AddRateLimiter(RateLimits.Configure)
            .AddOpenApi(ApiReference.Configure);
        LinkScheme.AddTo(builder.Services);
        return builder;
    }

    public static WebApplication UseFrontend(this WebApplication app)
    {
        app
            .UseForwardedHeaders(TrustTheScheme())
            .UseCrossOrigin(app.Services.GetRequiredService<FrontendOptions>().CorsOrigins)
            .UseHeadAsGet()
            .UseMiddleware<Problems>()
            .UseMiddleware<FailurePages>()
            .Use((context, next) => RawTarget.Route(context, next, Links.MayHoldIds))
            .UseRouting()
            .Use(SecurityHeaders.ProtectPages)
            .UseAuthentication()
            .UseAuthorization()
            .UseRateLimiter()
            .Use(RequestTurns.Serve)
            .UseMiddleware<FormGuard>();

        var api = app.MapGroup("/v1").RequireAuthorization(Policies.Key);
        api.MapMarkets();
        api.MapImports();
        api.MapItems();
        api.MapResults();
        api.MapPublishing();
        api.MapExplanations();
        api.MapHistory();
        api.MapIntake();
        api.MapKeys();
        api.MapWebhooks();
        api.MapTenants();
        app.MapOwnRoutes();
        app.MapOwnPage();
        app.MapHealth();
        app.MapReference();
        app.MapWebConsole();
        return app;
    }

    /// <summary>Any proxy may say that it was reached over HTTPS. A lie only makes the liar's own cookies stricter.</summary>
    private static ForwardedHeadersOptions TrustTheScheme()
    {
        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedProto, ForwardLimit = null };
        options.KnownIPNetworks.Clear();
        options.KnownProxies.Clear();
        return options;
    }
}
