using Microsoft.Extensions.Hosting;
using Orleans.Dashboard;

namespace Rankmax.Frontend;

/// <summary>Puts a frontend before a cluster of other processes.</summary>
public static class ClusterSetup
{
    /// <summary>
    /// Adds an Orleans client that waits for <see cref="ClusterLink.Connect"/>, so that the web server can start before any silo.
    /// </summary>
    public static WebApplicationBuilder AddClusterLink(this WebApplicationBuilder builder, Action<IClientBuilder> findSilos)
    {
        builder.Services.AddWithoutStarting(
            () => builder.UseOrleansClient(client => findSilos(client.AddDashboard(options => options.HideTrace = true))));
        builder.Services
            .AddSingleton(services => new ClusterLink(services))
            .AddSingleton<IClusterConnectionStatusObserver>(services => services.GetRequiredService<CallGuard>());
        return builder;
    }

    /// <summary>Has a client's calls stop when their <see cref="Errand"/> is abandoned, their market is busy or they are lost.</summary>
    public static IServiceCollection AddCallGuard(this IServiceCollection services, FrontendOptions options) => services
        .AddSingleton(provider => new CallGuard(options, provider))
        .AddSingleton<IOutgoingGrainCallFilter>(provider => provider.GetRequiredService<CallGuard>());

    /// <summary>Adds a library's services, but for the one that would run as the host starts.</summary>
    internal static void AddWithoutStarting(this IServiceCollection services, Action add)
    {
        var others = services.ToHashSet();
        add();
        services.Remove(services.Single(service => service.ServiceType == typeof(IHostedService) && !others.Contains(service)));
    }

    /// <summary>Answers 503 until the link is up. It must come before the frontend's own middleware.</summary>
    public static WebApplication UseClusterLink(this WebApplication app)
    {
        var link = app.Services.GetRequiredService<ClusterLink>();
        app.Use((context, next) => link.IsConnected || context.Request.Path == "/healthz"
            ? next(context)
            : Problems.Write(
                context, new Refusal(RefusalKind.Unavailable, "this frontend has not yet reached Redis and a silo")));
        return app;
    }
}
