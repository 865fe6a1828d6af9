using System.CommandLine;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Hosting;
using Rankmax.Cli.Monitoring;
using Rankmax.Cli.Serving;
using Rankmax.Silo;

namespace Rankmax.Cli.Clustering;

/// <summary>One silo of a cluster, on PostgreSQL and Redis.</summary>
internal static class SiloCommand
{
    public static Command Create() => ServerHost.Command(
        "silo",
        "Run one silo of a cluster. It holds a share of the markets, and keeps them in PostgreSQL.",
        [
            ConnectionOptions.Postgres,
            ConnectionOptions.Redis,
            ConnectionOptions.Address,
            ConnectionOptions.SiloPort,
            ConnectionOptions.GatewayPort,
            ConnectionOptions.ProbeSeconds,
            ServerOptions.MaxMarkets,
            ServerOptions.MaxRankedPairs,
            ServerOptions.MaxRequestsPerSecond,
            EmbeddingOptions.WebhookAllow,
            WorkOptions.MaxWork,
            .. CertificateOptions.All,
            .. MailOptions.All,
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
        membership.ProbeTime = TimeSpan.FromSeconds(ServerOptions.Number(given, ConnectionOptions.ProbeSeconds, 1, 60));
        var (address, siloPort, gatewayPort) = ConnectionOptions.ReadEndpoints(given);
        var (guard, mail) = (EmbeddingOptions.ReadGuard(given), MailOptions.Read(given));
        var (mostWork, tls) = (WorkOptions.ReadMaxWork(given), CertificateOptions.Read(given));
        await using var telemetry = await Telemetry.Start(given, "silo");
        try
        {
            while (!stop.IsCancellationRequested)
            {
                await Waiting.For(database.Migrate, stop.Token);
                await Waiting.For(membership.Check, stop.Token);
                var builder = ServerHost.CreateWorker();
                builder.Services.LimitWork(mostWork);
                builder.UseOrleans(silo =>
                {
                    membership.Join(silo, address, siloPort, gatewayPort, tls).UseMarkets(database, quotas).UseWebhooks(database, guard);
                    telemetry.Trace(housekeeping.ApplyTo(silo.UseMail(database, mail)));
                });
                await new SiloLife(database, membership, telemetry)
                    .Live(builder, $"{address}:{siloPort}, with its gateway on port {gatewayPort}", stop.Token);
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
}
