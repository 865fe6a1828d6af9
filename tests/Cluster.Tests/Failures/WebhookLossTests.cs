namespace Rankmax.Cluster.Tests;

public sealed class WebhookLossTests
{
    [SkippableFact]
    public async Task With_two_thousand_markets_under_writers_and_a_silo_killed_every_receiver_gets_every_version_in_order()
    {
        using var prompt = new WebhookReceiver();
        using var late = new WebhookReceiver();
        var killed = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        late.Answer = _ => killed.Task;
        await using var cluster = new Deployment { Environment = { ["RANKMAX_WEBHOOK_ALLOW"] = "127.0.0.1/32" } };
        var silos = await cluster.Start();
        var tenant = await cluster.Admin.NewTenant();
        await prompt.Join(tenant);
        await late.Join(tenant);
        await using var writers = await Writers.Start(tenant, 2000);
        await Eventually.Holds(() => prompt.Arrived.Count > 100);

        // The silo that dies is one that delivers, and one receiver is still owed everything.
        var attempts = await Task.WhenAll(silos.Select(silo => silo.Monitor.Read("rankmax_webhook_attempts_total")));
        await silos[Array.IndexOf(attempts, attempts.Max())].Process.Kill();
        killed.SetResult(204);
        await writers.StopAndCheck();

        var versions = writers.Markets.Sum(market => market.Version);
        foreach (var receiver in new[] { prompt, late })
        {
            // Each wait is for some progress, so a slow machine only takes longer.
            for (var count = 0; count < versions; count = Distinct(receiver))
            {
                await Eventually.Holds(() => Distinct(receiver) >= Math.Min(count + 100, versions));
            }

            var arrived = receiver.Arrived.ToLookup(posted => posted.Market, posted => posted.Version);
            Assert.All(writers.Markets, market => Assert.Equal(
                Enumerable.Range(1, (int)market.Version).Select(version => (long)version), arrived[market.Id].Distinct()));
        }
    }

    private static int Distinct(WebhookReceiver receiver) => receiver.Arrived.DistinctBy(posted => posted.Id).Count();
}
