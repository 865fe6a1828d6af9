namespace Rankmax.Cluster.Tests;

public sealed class OutageTests
{
    [SkippableFact]
    public async Task While_PostgreSQL_is_stopped_or_frozen_callers_get_503_and_afterwards_nothing_is_lost()
    {
        await using var cluster = new Deployment();
        var silos = await cluster.Start();
        var tenant = await cluster.Admin.NewTenant();
        await using var writers = await Writers.Start(tenant, 200);

        await cluster.Postgres.Stop();
        await ExpectOutage(cluster, tenant);
        (await silos[0].Monitor.Api.Get("/readyz")).Expect(503);
        await cluster.Postgres.Start();
        await writers.MakeProgress();

        await cluster.Postgres.Signal("STOP");
        await ExpectOutage(cluster, tenant);
        await cluster.Postgres.Signal("CONT");

        await cluster.WaitForReadiness(200);
        await writers.StopAndCheck();
    }

    [SkippableFact]
    public async Task While_Redis_is_down_writes_go_on_and_afterwards_a_dead_silo_is_still_noticed()
    {
        await using var cluster = new Deployment();
        var silos = await cluster.Start();
        await using var writers = await Writers.Start(await cluster.Admin.NewTenant(), 200);

        await cluster.Redis.Kill();
        Assert.Contains("Redis", (await cluster.WaitForReadiness(503)).Text);
        (await silos[0].Monitor.Api.Get("/readyz")).Expect(503);
        await writers.MakeProgress();
        await cluster.Redis.Start();
        await cluster.WaitForReadiness(200);

        await silos[0].Process.Kill();
        await writers.StopAndCheck();
    }

    [SkippableFact]
    public async Task While_the_only_silo_is_frozen_or_gone_callers_get_503_and_the_frontend_finds_the_next()
    {
        await using var cluster = new Deployment();
        var silo = (await cluster.Start(silos: 1))[0];
        var tenant = await cluster.Admin.NewTenant();
        await using var writers = await Writers.Start(tenant, 20);

        await silo.Process.Signal("STOP");
        await ExpectOutage(cluster, tenant);
        await silo.Process.Kill();
        await ExpectOutage(cluster, tenant);
        var next = cluster.LaunchSilo(silo);
        await writers.MakeProgress();

        Assert.Equal(0, await next.Process.Stop());
        await ExpectOutage(cluster, tenant);
        cluster.LaunchSilo();
        await writers.StopAndCheck();
    }

    /// <summary>Orleans would wait ten minutes for a whole matching, which is longer than the client does.</summary>
    private static async Task ExpectOutage(Deployment cluster, Api tenant)
    {
        var market = tenant.Market("market-19");
        foreach (var answer in await Task.WhenAll(
            market.Get("/matching"), market.Post("/draw?dryRun=true", """{"seed": 1}"""), cluster.Admin.Get("/readyz")))
        {
            answer.Expect(503);
            Assert.Equal("1", answer.Headers["Retry-After"]);
            Assert.DoesNotContain("127.0.0.1", answer.Text);
        }

        (await cluster.Admin.Get("/healthz")).Expect(200);
    }
}
