using System.CommandLine;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Rankmax.Cli.Monitoring;
using Rankmax.Cli.Serving;
using Rankmax.Frontend;
using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Cli.Clustering;

/// <summary>The API, the console and the dashboard, before a cluster of silos. It keeps no data.</summary>
internal static class FrontendCommand
{
    public static Command Create() => ServerHost.Command(
        "frontend",
        "Serve HTTP for a cluster of silos. Set RANKMAX_ADMIN_KEY to choose the admin key.",
        [
            ConnectionOptions.Redis,
            ServerOptions.Urls,
            EmbeddingOptions.CorsOrigin,
            WorkOptions.MaxWork,
            WorkOptions.BusySeconds,
            .. CertificateOptions.All,
            .. ProviderOptions.All,
            .. Telemetry.Options,
        ],
        Run);

    private static async Task Run(ParseResult given)
    {
        var (urls, membership, adminKey) =
            (given.GetRequiredValue(ServerOptions.Urls), ConnectionOptions.ReadRedis(given), ServerOptions.AdminKey);
        var options = new FrontendOptions(adminKey)
        {
            CorsOrigins = EmbeddingOptions.ReadOrigins(given),
            Provider = ProviderOptions.Read(given),
            BusyTime = WorkOptions.ReadBusyTime(given),
        };
        var builder = ServerHost.CreateBuilder(urls);
        builder.Services.LimitWork(WorkOptions.ReadMaxWork(given));
        var tls = CertificateOptions.Read(given);
        await using var telemetry = await Telemetry.Start(given, "frontend");
        builder.AddClusterLink(
            client => telemetry.Trace(membership.Follow(client, tls)).UseConnectionRetryFilter(async (_, cancellation) =>
            {
                await Task.Delay(TimeSpan.FromSeconds(0.5), cancellation);
                return true;
            }));
        await using var app = builder.AddFrontend(options).Build().UseClusterLink().UseFrontend().UseDashboard();
        await ServerHost.Start(app, urls);

        // The link outlives the web server, so that the requests under way at a stop get their answers.
        await using var link = app.Services.GetRequiredService<ClusterLink>();
        var stop = app.Lifetime.ApplicationStopping;
        try
        {
            await Waiting.For(membership.Check, stop);
            await Waiting.For(link.Connect(stop), "no silo answers");
            await Waiting.For(() => SettleAdminKey(app, adminKey), stop);
            Console.WriteLine($"rankmax is a frontend at {string.Join(" and ", app.Urls)}. Press Ctrl+C to stop.");
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // It was stopped while it waited.
        }

        await app.WaitForShutdownAsync();
    }

    /// <summary>A frontend makes no key by itself: several may start together, and only one key could hold.</summary>
    private static async Task SettleAdminKey(WebApplication app, string? adminKey)
    {
        try
        {
            var registry = app.Services.GetRequiredService<IGrainFactory>().GetGrain<IRegistryGrain>(0);
            if (adminKey is not null)
            {
                await registry.SetAdminKey(KeySecret.Hash(adminKey));
            }
            else if (!await registry.HasAdminKey())
            {
                throw new NoAnswerException("the cluster has no admin key yet. Start a frontend with RANKMAX_ADMIN_KEY set");
            }
        }
        catch (Exception failure) when (Refusals.Of(failure) is { } refusal)
        {
            throw new NoAnswerException(refusal.Reason);
        }
    }
}
