namespace Rankmax.Cluster.Tests;

public sealed class BackupTests(Databases databases) : IClassFixture<Databases>
{
    [SkippableFact]
    public async Task A_backup_taken_while_serving_moves_from_SQLite_to_a_cluster_and_back()
    {
        var (first, second) = (databases.NewPath(), databases.NewPath());
        await using var server = await Server.Start();
        var tenant = await server.Admin.NewTenant("school");
        var kept = await Settle(server.Admin, tenant);
        await using var writers = await Writers.Start(tenant, 20);
        var floor = writers.Markets.Select(market => market.Version).ToList();
        await Programs.RankmaxSucceeds("backup", first, "--data", server.Folder);
        await writers.StopAndCheck();

        await using var cluster = new Deployment();
        await Task.WhenAll(cluster.Postgres.Start(), cluster.Redis.Start());
        await Programs.RankmaxSucceeds("restore", first, "--postgres", cluster.Postgres.Connection);
        await cluster.Start(silos: 1, startsStorage: false);
        await Check(cluster.Admin);

        var newcomer = await cluster.Admin.NewTenant("z");
        await using var later = await Writers.Start(newcomer, 20);
        var laterFloor = later.Markets.Select(market => market.Version).ToList();
        await Programs.RankmaxSucceeds("backup", second, "--postgres", cluster.Postgres.Connection);
        await later.StopAndCheck();

        await using var restored = new Server();
        await Programs.RankmaxSucceeds("restore", second, "--data", restored.Folder);
        await restored.Restart();
        await Check(restored.Admin);
        await CheckMoment(newcomer with { Url = restored.Url }, later, laterFloor);

        async Task Check(Api admin)
        {
            Assert.Equal(kept, await Portray(admin, tenant with { Url = admin.Url }));
            await CheckMoment(tenant with { Url = admin.Url }, writers, floor);
        }
    }

    [SkippableFact]
    public async Task Neither_command_overwrites_anything_and_a_damaged_backup_is_refused()
    {
        var (file, unmade) = (databases.NewPath(), databases.NewPath());
        await using var server = await Server.Start();
        await Programs.RankmaxSucceeds("backup", file, "--data", server.Folder);
        var whole = await File.ReadAllBytesAsync(file);

        await ExpectRefusal(2, "replaces nothing", "backup", file, "--data", server.Folder);
        await ExpectRefusal(1, "holds no data", "backup", databases.NewPath(), "--data", unmade);
        await ExpectRefusal(1, "Another rankmax", "restore", file, "--data", server.Folder);
        await server.Process.Stop();
        await ExpectRefusal(1, "already has tenants", "restore", file, "--data", server.Folder);
        Assert.Equal(whole, await File.ReadAllBytesAsync(file));

        await File.WriteAllBytesAsync(file, whole[..(whole.Length / 2)]);
        await ExpectRefusal(1, "damaged", "restore", file, "--data", unmade);
        Assert.False(Directory.Exists(unmade));
    }

    private static async Task ExpectRefusal(int code, string cause, params string[] arguments)
    {
        var result = await Programs.RunRankmax(arguments);
        Assert.Equal((code, ""), (result.Code, result.Output));
        Assert.Contains(cause, Assert.Single(result.Errors.Split('\n')));
    }

    /// <summary>Gives the tenant one of each thing that is stored beside its markets.</summary>
    private static async Task<string> Settle(Api admin, Api tenant)
    {
        (await admin.Put("/v1/tenants/school/quotas", """{"markets": 77}""")).Expect(200);
        (await tenant.Post("/v1/keys", """{"name": "hall", "access": "read-only"}""")).Expect(201);
        return await Portray(admin, tenant);
    }

    private static async Task<string> Portray(Api admin, Api tenant) => string.Join(
        '\n',
        (await admin.Get("/v1/tenants/school")).Expect(200)["quotas"],
        (await tenant.Get("/v1/keys")).Expect(200),
        (await tenant
            .Market("é/😀")
            .With("Idempotency-Key", "once")
            .Put("", """{"applicants": [{"id": "a", "ranks": {"p": 1}}]}""")).Expect(201),
        (await tenant.Market("é/😀").Get("/history")).Expect(200));

    /// <summary>
    /// Each market is whole at some version, which is no older than what was acknowledged when the backup began.
    /// </summary>
    private static async Task CheckMoment(Api tenant, Writers writers, List<long> floor)
    {
        var client = new Retrying(tenant);
        foreach (var (market, least) in writers.Markets.Zip(floor))
        {
            var version = (long)(await client.Get(market.Id, "")).Expect(200)["version"]!;
            Assert.InRange(version, least, market.Version);
            Assert.Equal(version, (await tenant.Market(market.Id).ListAll("/history")).Count);
            await market.CheckMatching(client, version);
        }
    }
}
