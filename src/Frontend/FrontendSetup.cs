using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Rankmax.Frontend.WebConsole;

namespace Rankmax.Frontend;

/// <summary>The settings of a frontend.</summary>
/// <param name="AdminKey">The admin key, if whoever runs the server chose one.</param>
public sealed record FrontendOptions(string? AdminKey = null);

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
            .AddSingleton<Authenticator>()
            .AddWebConsole()
            .AddRateLimiter(RateLimits.Configure)
            .AddOpenApi(ApiReference.Configure);
        return builder;
    }

    public static WebApplication UseFrontend(this WebApplication app)
    {
        app
            .UseMiddleware<Problems>()
            .Use(RawTarget.Route)
            .UseRouting()
            .Use(BearerKey.Require)
            .UseMiddleware<ConsoleGate>()
            .UseRateLimiter();

        var api = app.MapGroup("/v1");
        api.MapMarkets();
        api.MapImports();
        api.MapItems();
        api.MapResults();
        api.MapExplanations();
        api.MapHistory();
        api.MapKeys();
        api.MapTenants();
        app.MapHealth();
        app.MapReference();
        app.MapWebConsole();
        return app;
    }
}
