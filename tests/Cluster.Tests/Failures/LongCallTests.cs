using Npgsql;

namespace Rankmax.Cluster.Tests;

public sealed class LongCallTests
{
    private const int Markets = 8;

    /// <summary>
    /// Deletions are held by locks on their markets' rows, for exactly as long as the test likes. A new frontend deals its calls
    /// out to both gateways, so some go through the silo that departs.
    /// </summary>
    [SkippableFact]
    public async Task Long_calls_outlive_the_silo_that_passed_them_on_and_one_behind_them_is_told_busy_and_never_runs()
    {
        await using var cluster = new Deployment { Environment = { ["RANKMAX_BUSY_SECONDS"] = "2", ["RANKMAX_PROBE_SECONDS"] = "30" } };
        cluster.Connection += Postgres.Patiently;
        await cluster.Start(silos: 1);
        var tenant = await cluster.NewTenant();
        var client = new Retrying(tenant);
        string[] markets = [.. Enumerable.Range(0, Markets).Select(number => $"m{number}")];
        Assert.All(await Task.WhenAll(markets.Select(id => client.Write("PUT", id, "", new MarketDocument()))), made => made.Expect(201));
        cluster.Connection += ";Application Name=departing";
        var departing = cluster.LaunchSilo();
        await departing.WaitUntilReady();
        using var caller = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new(await cluster.AddFrontend(), "/v1/markets/"),
            DefaultRequestHeaders = { Authorization = new("Bearer", tenant.Key) },
            Timeout = Timeout.InfiniteTimeSpan,
        };
        await using var gate = await cluster.Postgres.Connect();
        await using var hold = new NpgsqlCommand("BEGIN; SELECT 1 FROM markets FOR UPDATE", gate);
        await hold.ExecuteNonQueryAsync();
        var deletions = new Task<HttpResponseMessage>[Markets];
        await Eventually.Holds(async () =>
        {
            foreach (var (index, id) in markets.Index().Where(one => deletions[one.Index] is not { IsCompleted: false }))
            {
                deletions[index] = caller.DeleteAsync(id);
            }

            return await CountHeld("*", "TRUE") == Markets;
        });

        // A market may have moved to the new silo, which would wait for that call before it departs.
        var moved = await CountHeld("pg_cancel_backend(pid)", "application_name = 'departing'");
        await Eventually.Holds(() => deletions.Count(deletion => deletion.IsCompleted) == moved);
        var held = markets.Zip(deletions, (id, call) => (Market: id, Deletion: call)).Where(one => !one.Deletion.IsCompleted).ToList();
        await Eventually.Holds(async () => (string?)(await tenant.Market(held[0].Market).Put("", "{}")).Expect(503)["code"] == "busy");
        Assert.Equal(0, await departing.Process.Stop());

        // No call may end by itself. They get a few seconds in which to do so, and the test holds however long those take.
        await Task.WhenAny([.. held.Select(one => one.Deletion), Task.Delay(TimeSpan.FromSeconds(3))]);
        await gate.CloseAsync();

        var answers = await Task.WhenAll(held.Select(one => one.Deletion)).WaitAsync(RankmaxProcess.Patience);
        Assert.Equal(held.Select(_ => 204), answers.Select(answer => (int)answer.StatusCode));
        (await client.Get(held[0].Market, "")).Expect(404);

        async Task<long> CountHeld(string counted, string condition) => (long)(await cluster.Postgres.Execute(
            $"SELECT COUNT({counted}) FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND {condition}"))!;
    }
}
