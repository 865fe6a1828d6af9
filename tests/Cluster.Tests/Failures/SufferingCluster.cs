using System.Diagnostics;

namespace Rankmax.Cluster.Tests;

/// <summary>Two silos and a frontend in a network of their own, to which any of the manual's faults can be done.</summary>
public sealed class SufferingCluster : IAsyncLifetime, IAsyncDisposable
{
    /// <summary>Each does the fault, holds the cluster to the effect that the manual states, and ends the fault.</summary>
    internal static readonly OrderedDictionary<string, Func<Scene, Task>> Faults = new()
    {
        ["a silo gets SIGTERM"] = async scene =>
        {
            Assert.Equal(0, await scene.Victim.Process.Stop());
            await scene.MarketsGoOn();
            scene.Relaunch();
        },
        ["a silo is killed"] = async scene =>
        {
            await scene.Victim.Process.Kill();
            await scene.MarketsGoOn();
            scene.Relaunch();
        },
        ["a silo freezes"] = async scene =>
        {
            await scene.Victim.Process.Signal("STOP");
            await scene.WaitForActiveSilos(1);
            await scene.MarketsGoOn();
            await scene.Victim.Process.Signal("CONT");
        },
        ["silos cannot reach each other"] = async scene =>
        {
            var before = CountFailedJoins();
            await scene.Network.Block(scene.Silos.Select(silo => silo.SiloPort));
            await scene.WaitForActiveSilos(1);
            await Eventually.Holds(() => CountFailedJoins() > before);
            await scene.MarketsGoOn();
            await scene.Network.Unblock();

            int CountFailedJoins() => scene.Silos.Sum(silo => silo.Process.Errors.AsSpan().Count("has neither answered"));
        },
        ["one silo cannot reach PostgreSQL"] = async scene =>
        {
            scene.Victim.Storage!.Cut();
            await scene.WaitForActiveSilos(1);
            await scene.Victim.WaitForReadiness(503);
            await scene.MarketsGoOn();
            scene.Victim.Storage.Mend();
        },
        ["a connection to PostgreSQL goes silent"] = async scene =>
        {
            var (client, market, deletions) = (scene.Writers.Client, Guid.NewGuid().ToString("N"), 0);
            (await client.Write("PUT", market, "", new MarketDocument())).Expect(201);
            Array.ForEach(scene.Silos, silo => silo.Storage!.SilenceAfter(
                sent => sent.IndexOf("DELETE FROM journal"u8) >= 0 && Interlocked.Increment(ref deletions) == 1));

            (await client.Write("DELETE", market, "", null)).Expect(204);

            Assert.NotEqual(0, deletions);
            (await client.Get(market, "")).Expect(404);
            Array.ForEach(scene.Silos, silo => silo.Storage!.Mend());
        },
        ["PostgreSQL stops"] = async scene =>
        {
            await scene.Cluster.Postgres.Stop();
            await scene.Cluster.ExpectOutage(scene.Tenant);
            await scene.Victim.WaitForReadiness(503);
            await scene.Cluster.Postgres.Start();
        },
        ["PostgreSQL freezes"] = async scene =>
        {
            await scene.Cluster.Postgres.Signal("STOP");
            await scene.Cluster.ExpectOutage(scene.Tenant);
            await scene.Cluster.Postgres.Signal("CONT");
        },
        ["Redis stops"] = async scene =>
        {
            await scene.Cluster.Redis.Kill();
            await Eventually.Holds(async () => (await scene.Cluster.WaitForReadiness(503)).Text.Contains("Redis", StringComparison.Ordinal));
            await scene.Victim.WaitForReadiness(503);
            await scene.MarketsGoOn();
            await scene.Cluster.Redis.Start();
        },
        ["Redis loses its data"] = async scene =>
        {
            await scene.Cluster.Redis.LoseData();
            await scene.WaitForActiveSilos(2);
        },
        ["a frontend is killed"] = async scene =>
        {
            await scene.Cluster.Frontend.Kill();
            scene.Cluster.LaunchFrontend();
        },
    };

    private Network? network;
    private Deployment? cluster;
    private SiloProcess[] silos = [];

    /// <summary>Does faults one after another under writers. No write may be lost or doubled, and no read stale.</summary>
    internal async Task Suffer(IEnumerable<string> faults, Random random, Action<string> report)
    {
        if (cluster is null)
        {
            cluster = new(network = await Network.Make());
            cluster.Connection += ";Command Timeout=4";
            silos = await cluster.Start();
        }

        var tenant = await cluster.NewTenant();
        await using var writers = await Writers.Start(tenant, 20);
        foreach (var fault in faults)
        {
            var (scene, clock) = (new Scene(cluster, network!, silos, random.Next(silos.Length), tenant, writers), Stopwatch.StartNew());
            report($"Now {fault}.");
            await Faults[fault](scene);
            await scene.WaitForActiveSilos(silos.Length);
            await Task.WhenAll(silos.Select(silo => silo.WaitUntilReady()));
            await cluster.WaitForReadiness(200);
            await scene.MarketsGoOn();
            report($"The cluster is whole again {clock.Elapsed.TotalSeconds:F1} s after that began.");
        }

        await writers.StopAndCheck();
    }

    /// <summary>Waits for a second in which each process hardly runs. What is left of an earlier life would spin.</summary>
    internal Task WaitUntilIdle() => Task.WhenAll(silos.Select(silo => silo.Process).Append(cluster!.Frontend).Select(one =>
        Eventually.Holds(async () =>
        {
            using var process = Process.GetProcessById(one.Id);
            var before = process.TotalProcessorTime;
            await Task.Delay(TimeSpan.FromSeconds(1));
            process.Refresh();
            return process.TotalProcessorTime - before < TimeSpan.FromSeconds(0.15);
        })));

    Task IAsyncLifetime.InitializeAsync() => Task.CompletedTask;

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    public ValueTask DisposeAsync() => Interlocked.Exchange(ref cluster, null)?.DisposeAsync() ?? default;

    internal sealed record Scene(Deployment Cluster, Network Network, SiloProcess[] Silos, int Chosen, Api Tenant, Writers Writers)
    {
        public SiloProcess Victim => Silos[Chosen];

        public void Relaunch() => Silos[Chosen] = Cluster.LaunchSilo(Victim);

        public Task WaitForActiveSilos(int count) => Eventually.Holds(async () => await Cluster.Redis.CountActiveSilos() == count);

        public async Task MarketsGoOn()
        {
            await Writers.VisitAll();
            await Writers.MakeProgress();
        }
    }
}
