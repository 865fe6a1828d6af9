using System.CommandLine;
using System.Runtime.InteropServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Rankmax.Cli.Monitoring;
using Rankmax.Cli.Serving;
using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Cli.Clustering;

/// <summary>One silo of a cluster, on PostgreSQL and Redis.</summary>
internal static class SiloCommand
{
    private static readonly TimeSpan TimeToDrain = TimeSpan.FromSeconds(30);

    public static Command Create() => ServerHost.Command(
        "silo",
        "Run one silo of a cluster. It holds a share of the markets, and keeps them in PostgreSQL.",
        [
            ConnectionOptions.Postgres,
            ConnectionOptions.Redis,
            ConnectionOptions.Address,
            ConnectionOptions.SiloPort,
            ConnectionOptions.GatewayPort,
            ServerOptions.MaxMarkets,
            ServerOptions.MaxRankedPairs,
            ServerOptions.MaxRequestsPerSecond,
            EmbeddingOptions.WebhookAllow,
            .. MemoryOptions.All,
            .. Telemetry.Options,
        ],
        Run);

    private static async Task Run(ParseResult given)
    {
        using var stop = new CancellationTokenSource();
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);

        await using var database = ConnectionOptions.ReadPostgres(given);
        var (membership, quotas, housekeeping) =
            (ConnectionOptions.ReadRedis(given), ServerOptions.ReadQuotas(given), MemoryOptions.Read(given));
        var (address, siloPort, gatewayPort) = ConnectionOptions.ReadEndpoints(given);
        var guard = EmbeddingOptions.ReadGuard(given);
        await using var telemetry = await Telemetry.Start(given, "silo");
        try
        {
            await Waiting.For(database.Migrate, stop.Token);
            while (!stop.IsCancellationRequested)
            {
                await Waiting.For(membership.Check, stop.Token);
                var builder = ServerHost.CreateWorker();
                builder.UseOrleans(silo =>
                {
                    membership.Join(silo, address, siloPort, gatewayPort).UseMarkets(database, quotas).UseWebhooks(database, guard);
                    telemetry.Trace(housekeeping.ApplyTo(silo));
                });
                await Serve(builder, telemetry, $"{address}:{siloPort}, with its gateway on port {gatewayPort}", stop.Token);
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // It was stopped before it had joined, so there is nothing to drain.
        }

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            _ = stop.CancelAsync();
        }
    }

    /// <summary>One life as a member: until a signal, or until the others give this silo up for dead.</summary>
    private static async Task Serve(HostApplicationBuilder builder, Telemetry telemetry, string place, CancellationToken stop)
    {
        var eviction = new Eviction();
        builder.Services.AddSingleton<IFatalErrorHandler>(eviction);
        var host = builder.Build();
        await using var disposal = (IAsyncDisposable)host;
        using var end = CancellationTokenSource.CreateLinkedTokenSource(stop);
        _ = eviction.Happened.ContinueWith(_ => end.Cancel(), end.Token, TaskContinuationOptions.None, TaskScheduler.Default);
        try
        {
            await Waiting.For(host.StartAsync(end.Token), "a silo that Redis lists has neither answered nor been given up");
            telemetry.ReadinessCheck = () => CheckReadiness(host.Services);
            Console.WriteLine($"rankmax is a silo at {place}. Press Ctrl+C to stop.");
            await Task.Delay(Timeout.Infinite, end.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        catch (Exception failure) when (failure.GetBaseException() is not OutOfMemoryException)
        {
            eviction.OnFatalException(exception: failure);
            await Task.Delay(TimeSpan.FromSeconds(1), CancellationToken.None);
        }

        telemetry.ReadinessCheck = null;
        if (eviction.Happened.IsCompleted && !stop.IsCancellationRequested)
        {
            await Console.Error.WriteLineAsync(
                $"rankmax: this silo is out of the cluster, and joins again. {await eviction.Happened}");
        }

        // A silo that is out has nothing to hand over: its markets already live elsewhere.
        using var patience = new CancellationTokenSource(eviction.Happened.IsCompleted ? TimeSpan.Zero : TimeToDrain);
        await host.StopAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static Task CheckReadiness(IServiceProvider services) => Task.WhenAll(
        services.GetRequiredService<IGrainFactory>().GetGrain<IRegistryGrain>(0).HasAdminKey(),
        services.GetRequiredService<IMembershipTable>().ReadAllAsync());

    /// <summary>Takes the place of Orleans' own handler, which aborts the process with a core dump.</summary>
    private sealed class Eviction : IFatalErrorHandler
    {
        private readonly TaskCompletionSource<string> happened = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<string> Happened => happened.Task;

        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
            happened.TrySetResult(exception?.GetBaseException().Message ?? "The others took it for dead.");
    }
}
