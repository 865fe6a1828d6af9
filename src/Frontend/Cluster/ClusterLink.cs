using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Rankmax.Frontend;

/// <summary>
/// A frontend's connection to a cluster. It watches membership and storage, so that an outage ends in answers and not in a hang.
/// </summary>
public sealed partial class ClusterLink : IAsyncDisposable
{
    private static readonly TimeSpan Pace = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(4);

    private readonly CancellationTokenSource stopped = new();
    private readonly IServiceProvider services;
    private readonly CallGuard guard;
    private readonly ILogger<ClusterLink> logger;
    private Task watching = Task.CompletedTask;

    internal ClusterLink(IServiceProvider services) => (this.services, guard, logger) =
        (services, services.GetRequiredService<CallGuard>(), services.GetRequiredService<ILogger<ClusterLink>>());

    internal bool IsConnected { get; private set; }

    /// <summary>What is wrong with membership, or null.</summary>
    internal string? Trouble { get; private set; }

    private IClusterClient Client => services.GetRequiredService<IClusterClient>();

    /// <summary>Returns once a silo answers.</summary>
    public async Task Connect(CancellationToken cancellation)
    {
        await ((IHostedService)Client).StartAsync(cancellation);
        IsConnected = true;
        watching =
            Task.WhenAll(Task.Run(WatchMembership, CancellationToken.None), Task.Run(WatchStorage, CancellationToken.None));
    }

    public async ValueTask DisposeAsync()
    {
        await stopped.CancelAsync();
        await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (IsConnected)
        {
            IsConnected = false;
            await ((IHostedService)Client).StopAsync(CancellationToken.None).WaitAsync(Patience)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task WatchMembership()
    {
        var table = services.GetRequiredService<IMembershipTable>();
        var living = new HashSet<SiloAddress>();
        while (await Pause())
        {
            try
            {
                var silos =
                    (await table.ReadAllAsync(stopped.Token).WaitAsync(Patience)).Members.Select(row => row.Item1).ToList();
                var now = silos.Where(silo => silo.Status != SiloStatus.Dead).Select(silo => silo.SiloAddress).ToHashSet();
                foreach (var gone in living.Except(now))
                {
                    LogSiloGone(gone.Endpoint.ToString());
                    guard.ReportLoss();
                }

                living = now;
                Report(silos.Exists(silo => silo.Status == SiloStatus.Active) ? null : "no silo is running");
            }
            catch (Exception failure) when (!stopped.IsCancellationRequested)
            {
                Report("the list of silos cannot be read from Redis", failure.Message);
            }
        }
    }

    /// <summary>Silence is the one failure that calls do not report by themselves: storage is frozen, or every silo is.</summary>
    private async Task WatchStorage()
    {
        // A span that is not sampled keeps these calls out of the traces.
        using var untraced = new Activity(nameof(WatchStorage)).Start();
        while (await Pause())
        {
            try
            {
                await Client.GetGrain<IRegistryGrain>(0).HasAdminKey().WaitAsync(Patience, stopped.Token);
            }
            catch (Exception failure) when (!stopped.IsCancellationRequested)
            {
                if (failure is TimeoutException)
                {
                    guard.ReportLoss();
                }
            }
        }
    }

    private async Task<bool> Pause()
    {
        await Task.Delay(Pace, stopped.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !stopped.IsCancellationRequested;
    }

    private void Report(string? trouble, string cause = "")
    {
        if (trouble != Trouble)
        {
            Trouble = trouble;
            LogMembership(trouble ?? "all is well again", cause);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The silo at {Silo} has left the cluster.")]
    private partial void LogSiloGone(string silo);

    [LoggerMessage(LogLevel.Warning, "Membership: {State}. {Cause}")]
    private partial void LogMembership(string state, string cause);
}
