using Npgsql;

namespace Rankmax.Cluster.Tests;

public sealed class LongCallTests
{
    /// <summary>A deletion is held by a lock on its market's row, for exactly as long as the test likes.</summary>
    [SkippableFact]
    public async Task A_long_call_outlives_another_silo_and_one_behind_it_is_told_busy_and_never_runs()
    {
        await using var cluster = new Deployment { Environment = { ["RANKMAX_BUSY_SECONDS"] = "2", ["RANKMAX_PROBE_SECONDS"] = "30" } };
        cluster.Connection += Postgres.Patiently;
        await cluster.Start(silos: 1);
        var tenant = await cluster.NewTenant();
        var (client, market) = (new Retrying(tenant, TimeSpan.FromMilliseconds(100)), tenant.Market("m"));
        (await client.Write("PUT", "m", "", new MarketDocument())).Expect(201);
        await using var gate = await cluster.Postgres.Connect();
        await using var hold = new NpgsqlCommand("BEGIN; SELECT 1 FROM markets FOR UPDATE", gate);
        await hold.ExecuteNonQueryAsync();
        using var caller = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = Timeout.InfiniteTimeSpan };
        caller.DefaultRequestHeaders.Authorization = new("Bearer", tenant.Key);
        Task<HttpResponseMessage>? deletion = null;
        await Eventually.Holds(async () =>
        {
            deletion = deletion is { IsCompleted: false } ? deletion : caller.DeleteAsync(new Uri(market.Url, market.Prefix));
            return await cluster.Postgres.Execute("SELECT 1 FROM pg_locks WHERE NOT granted") is not null;
        });

        await Eventually.Holds(async () => (string?)(await market.Put("", "{}")).Expect(503)["code"] == "busy");
        var other = cluster.LaunchSilo();
        await other.WaitUntilReady();
        Assert.Equal(0, await other.Process.Stop());

        // The call must not end by itself. It gets a few seconds in which to do so, and the test holds however long those take.
        await Task.WhenAny(deletion!, Task.Delay(TimeSpan.FromSeconds(3)));
        await gate.CloseAsync();

        Assert.Equal(204, (int)(await deletion!.WaitAsync(RankmaxProcess.Patience)).StatusCode);
        (await client.Get("m", "")).Expect(404);
    }
}
