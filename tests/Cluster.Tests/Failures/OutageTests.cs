namespace Rankmax.Cluster.Tests;

public sealed class OutageTests
{
    [SkippableFact]
    public async Task While_the_only_silo_is_frozen_or_gone_callers_get_503_and_the_frontend_finds_the_next()
    {
        await using var cluster = new Deployment();
        var silo = (await cluster.Start(silos: 1))[0];
        var tenant = await cluster.NewTenant();
        await using var writers = await Writers.Start(tenant, 20);

        await silo.Process.Signal("STOP");
        await cluster.ExpectOutage(tenant);
        await silo.Process.Kill();
        await cluster.ExpectOutage(tenant);
        var next = cluster.LaunchSilo(silo);
        await writers.MakeProgress();

        Assert.Equal(0, await next.Process.Stop());
        await cluster.ExpectOutage(tenant);
        cluster.LaunchSilo();
        await writers.StopAndCheck();
    }
}
