using Npgsql;

namespace Rankmax.Cluster.Tests;

/// <summary>A deletion is held by a lock on its market's row, for exactly as long as the test likes.</summary>
public sealed class LongCallTests
{
    [SkippableFact]
    public async Task A_long_call_outlives_another_silo_and_those_behind_it_are_told_busy_and_never_run()
    {
        await using var cluster = new Deployment { Environment = { ["RANKMAX_BUSY_SECONDS"] = "2", ["RANKMAX_PROBE_SECONDS"] = "30" } };
        await Task.WhenAll(cluster.Postgres.Start(), cluster.Redis.Start());
        var first = (await cluster.Start(silos: 1, startsStorage: false))[0];
        var tenant = await cluster.NewTenant();
        var client = new Retrying(tenant, TimeSpan.FromMilliseconds(100));
        string[] ids = [.. Enumerable.Range(0, 8).Select(number => $"m{number}")];
        await Task.WhenAll(ids.Select(async id => (await client.Write("PUT", id, "", new MarketDocument())).Expect(201)));

        // A new frontend sends its calls through both gateways. So few markets are not worth moving to the second silo.
        var second = cluster.LaunchSilo();
        await second.WaitUntilReady();
        var frontend = tenant with { Url = await cluster.AddFrontend() };
        await using var gate = await cluster.Postgres.Connect();
        await using var hold = new NpgsqlCommand("BEGIN; SELECT 1 FROM markets FOR UPDATE", gate);
        await hold.ExecuteNonQueryAsync();
        var deletions = Array.ConvertAll(ids, id => frontend.Market(id).Delete());
        await Eventually.Holds(async () =>
        {
            deletions = [.. deletions.Zip(ids, (call, id) => call.IsCompleted ? frontend.Market(id).Delete() : call)];
            return (long?)await cluster.Postgres.Execute("SELECT COUNT(*) FROM pg_locks WHERE NOT granted") == ids.Length;
        });
        Assert.Equal(0, await second.Monitor.ActiveMarkets());

        await Eventually.Holds(async () =>
            (string?)(await frontend.Market(ids[0]).Put("", "{}")).Expect(503)["code"] == "busy");
        Assert.Equal(0, await second.Process.Stop());
        await Eventually.Holds(() => cluster.Frontend.Errors.Contains("has left", StringComparison.Ordinal));
        await Eventually.Holds(async () => (string?)(await frontend.Market(ids[1]).Get()).Expect(503)["code"] == "busy");
        await gate.CloseAsync();

        Assert.All(await Task.WhenAll(deletions), answer => answer.Expect(204));
        (await client.Get(ids[0], "")).Expect(404);
        Assert.DoesNotContain("joins again", first.Process.Errors);
    }
}
