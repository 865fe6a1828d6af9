using System.Collections.Concurrent;
using System.Net;
using System.Text;

namespace Rankmax.Cluster.Tests;

public sealed class MonitoringTests
{
    private const string Secret = "confidential";
    private const string Two = $$$"""{"applicants": [{"id": "{{{Secret}}}", "ranks": {"p": 1, "q": 2}}]}""";

    [Fact]
    public async Task Prometheus_reads_what_the_writes_did_and_no_name()
    {
        var monitor = new MonitorPort();
        await using var server = await Server.Start(one => one.Arguments.AddRange(monitor.Arguments));
        var market = (await server.Admin.NewTenant(Secret)).Market(Secret);

        // With the example market that makes three writes. The last places one applicant and moves another.
        (await market.Put("", Two)).Expect(201);
        (await market.Put("/applicants/b", """{"ranks": {"p": 1}}""")).Expect(200);
        (await market.Delete("/applicants/b?dryRun=true")).Expect(200);

        await Eventually.Holds(async () => await monitor.Read("rankmax_updates_total") == 3);
        Assert.Equal(2, await monitor.Read("rankmax_people_moved_total"));
        Assert.Equal(2, await monitor.ActiveMarkets());
        Assert.Equal(3, await monitor.Read("rankmax_update_duration_seconds_count"));
        Assert.Equal(3, await monitor.Read("rankmax_commit_duration_seconds_count"));
        Assert.True(await monitor.Read("rankmax_arcs_read_total") > 0);
        Assert.DoesNotContain(Secret, (await monitor.Api.Get("/metrics")).Text);
        Assert.DoesNotContain("rankmax_updates", (await server.Admin.Get("/metrics")).Text);
    }

    [Fact]
    public async Task A_collector_gets_traces_and_metrics_and_no_key()
    {
        var received = new ConcurrentQueue<string>();
        using var collector = new HttpListener { Prefixes = { $"http://127.0.0.1:{Ports.Free()}/" } };
        collector.Start();
        _ = Task.Run(async () =>
        {
            while (await collector.GetContextAsync() is var call)
            {
                using var body = new StreamReader(call.Request.InputStream, Encoding.Latin1);
                received.Enqueue($"{call.Request.RawUrl} {await body.ReadToEndAsync()}");
                call.Response.Close();
            }
        });
        await using var server = await Server.Start(one =>
        {
            one.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Prefixes.Single();
            one.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
            one.Environment["no_proxy"] = "127.0.0.1";
        });
        var tenant = await server.Admin.NewTenant();

        (await tenant.Market("m").Put("", Two)).Expect(201);
        await server.Process.Stop();

        string Sent(string path) => string.Concat(received.Where(call => call.StartsWith(path, StringComparison.Ordinal)));
        Assert.Contains("rankmax.updates", Sent("/v1/metrics"));
        Assert.All(["/v1/markets/{market}", "WriteAtLength", "commit"], span => Assert.Contains(span, Sent("/v1/traces")));
        Assert.All([tenant.Key!, Server.AdminKey, Secret], secret => Assert.DoesNotContain(secret, Sent("/")));
    }

    [Fact]
    public async Task The_dashboard_of_one_process_is_for_the_admin_and_shows_no_data()
    {
        await using var server = await Server.Start();

        await CheckDashboard(server.Admin, silos: 1);
    }

    [SkippableFact]
    public async Task The_dashboard_of_a_cluster_is_for_the_admin_and_shows_no_data()
    {
        await using var cluster = new Deployment();
        await cluster.Start();

        await CheckDashboard(cluster.Admin, silos: 2);
    }

    private static async Task CheckDashboard(Api admin, int silos)
    {
        var tenant = await admin.NewTenant(Secret);
        (await tenant.Market(Secret).Put("", Two)).Expect(201);

        Assert.Contains("<html", (await admin.Get("/dashboard/")).Text);
        await Eventually.Holds(async () => await admin.Get("/dashboard/DashboardCounters") is { Status: 200 } counters
            && (int)counters.Json["totalActiveHostCount"]! == silos
            && counters.Text.Contains("MarketGrain", StringComparison.Ordinal));
        foreach (var path in new[] { "DashboardCounters", "ClusterStats", "TopGrainMethods", "GrainTypes" })
        {
            Assert.DoesNotContain(Secret, (await admin.Get($"/dashboard/{path}")).Expect(200).ToJsonString());
            (await tenant.Get($"/dashboard/{path}")).Expect(403);
            (await (admin with { Key = null }).Get($"/dashboard/{path}")).Expect(401);
        }

        (await admin.Get("/dashboard/GrainState?grainId=0&grainType=market")).Expect(403);
        (await admin.Get("/dashboard/trace")).Expect(403);
    }
}
