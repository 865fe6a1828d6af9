using System.Diagnostics;
using Xunit.Abstractions;

namespace Rankmax.Cluster.Tests;

public sealed class SiloLossTests(ITestOutputHelper output)
{
    [SkippableFact]
    public async Task Two_silos_share_five_thousand_markets_and_a_kill_of_one_loses_no_write()
    {
        await using var cluster = new Deployment();
        var silos = await cluster.Start();
        await using var writers = await Writers.Start(await cluster.NewTenant(), 5000);
        await Eventually.Holds(async () =>
            await Task.WhenAll(silos.Select(silo => silo.Monitor.ActiveMarkets())) is var shares && shares.Min() > 1500
                && shares.Sum() > 4900);

        await silos[0].Process.Kill();
        await Time("a kill", writers);

        await writers.StopAndCheck();
        await Eventually.Holds(async () => await silos[1].Monitor.ActiveMarkets() == 5000);
    }

    [SkippableFact]
    public async Task Markets_move_to_a_silo_that_joins_and_a_rolling_restart_loses_no_write()
    {
        await using var cluster = new Deployment();
        var first = (await cluster.Start(silos: 1))[0];
        await using var writers = await Writers.Start(await cluster.NewTenant(), 200);
        var second = cluster.LaunchSilo();
        await second.WaitUntilReady();
        await Eventually.Holds(async () => await second.Monitor.ActiveMarkets() > 40);

        foreach (var silo in new[] { first, second })
        {
            Assert.Equal(0, await silo.Process.Stop());
            await writers.MakeProgress();
            await cluster.LaunchSilo(silo).WaitUntilReady();
            await writers.MakeProgress();
        }

        output.WriteLine($"Answers of 503 while the silos were replaced: {writers.Client.Refusals}");
        Assert.Equal(0, await cluster.Frontend.Stop());
        cluster.LaunchFrontend();
        await writers.StopAndCheck();
    }

    [SkippableFact]
    public async Task After_a_kill_of_everything_new_silos_on_other_ports_have_every_write()
    {
        await using var cluster = new Deployment();
        await cluster.Start();
        await using var writers = await Writers.Start(await cluster.NewTenant(), 200);

        await cluster.KillEverything();
        await cluster.Start();

        await writers.StopAndCheck();
    }

    /// <summary>Prints the figure of the manual. Of 40 markets, some are all but sure to be on the lost silo.</summary>
    private async Task Time(string loss, Writers writers)
    {
        var clock = Stopwatch.StartNew();
        await Task.WhenAll(writers.Markets.TakeLast(40).Select(market => market.CheckFreshness(writers.Client)));
        output.WriteLine($"Markets answered again {clock.Elapsed.TotalSeconds:F1} s after {loss}.");
    }
}
