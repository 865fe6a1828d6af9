using Microsoft.Data.Sqlite;
using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Cluster.Tests;

public sealed class TenantBackupTests
{
    private const string Document = """{"applicants": [{"id": "Ada", "ranks": {"Art": 1}, "details": {"name": "Ada Orrel"}}]}""";

    private static readonly Member Head = new("head@example.org", MemberRole.Owner, DateTimeOffset.UnixEpoch, HasSignedIn: false);

    [SkippableFact]
    public async Task One_tenant_goes_back_in_time_and_through_a_cluster_while_its_neighbours_write()
    {
        using var folder = new TemporaryFolder();
        var (first, second) = (Path.Combine(folder.Path, "first"), Path.Combine(folder.Path, "second"));
        using var receiver = new WebhookReceiver();
        using var mail = new MailServer();
        await using var cluster = new Deployment();
        await Task.WhenAll(mail.Start(), cluster.Postgres.Start(), cluster.Redis.Start());
        await using var server = await Server.Start(one => mail.Configure(one.Environment, one.Url));
        await using var neighbour = await Writers.Start(await server.Admin.NewTenant("neighbour"), 10);
        var school = await server.Admin.NewTenant("school");
        var market = school.Market("é/😀");
        await receiver.Join(school);
        (await server.Admin.Put("/v1/tenants/school/quotas", """{"markets": 77}""")).Expect(200);
        (await school.Post("/v1/keys", """{"name": "hall", "markets": ["é/😀"]}""")).Expect(201);
        var imported = school.Market("imported");
        (await imported.Send("POST", "/import", new StringContent("Ada: Art\nBen: Art"))).Expect(201);
        (await imported.Post("/applicants/Ben/erase", "")).Expect(200);
        await imported.Collect();
        var ada = await imported.As("Ada");
        await MailLink(imported);
        await using (var database = await SqliteDatabase.Visit(server.Folder))
        {
            var uid = (await new SqlTenantStore(database).FindTenant("school"))!.Uid;
            Assert.True(await new SqlMemberStore(database).Add(uid, Head));
        }

        var (kept, tenants) = (await Portray(server.Admin), (await server.Admin.Get("/v1/tenants")).Text);

        await Programs.RankmaxSucceeds("backup", first, "--tenant", "school", "--data", server.Folder);
        (await market.Delete("/applicants/Ada")).Expect(200);
        (await school.Market("later").Put("", "{}")).Expect(201);
        var undone = await receiver.WaitFor(posted => posted is { Market: "é/😀", Version: 2 });
        Assert.Equal(["school"], await Column(first, "SELECT id FROM tenants"));
        Assert.Empty(await Column(first, "SELECT name FROM settings"));
        Assert.DoesNotContain("market-0", await File.ReadAllTextAsync(first));
        await ExpectRefusal("add --replace", "restore", first, "--tenant", "school", "--data", server.Folder);
        await ExpectRefusal("is called \"neighbour\"", "restore", first, "--tenant", "neighbour", "--replace", "--data", server.Folder);

        var postgres = cluster.Connection;
        await Programs.RankmaxSucceeds("restore", first, "--tenant", "school", "--postgres", postgres);
        await Programs.RankmaxSucceeds("backup", second, "--tenant", "school", "--postgres", postgres);
        await Programs.RankmaxSucceeds("restore", second, "--tenant", "school", "--replace", "--data", server.Folder);

        Assert.Equal(await Rows(first), await Rows(second));
        await Eventually.Holds(async () => (long?)(await market.Get()).Json["version"] == 1);
        Assert.Equal((kept, tenants), (await Portray(server.Admin), (await server.Admin.Get("/v1/tenants")).Text));
        (await market.Put("/applicants/Ben", "{}")).Expect(200);
        await receiver.WaitFor(posted => posted is { Market: "é/😀", Version: 2 } && posted.Id != undone.Id);
        (await imported.Send("POST", "/import?merge=true", new StringContent("Ada: Art\nBen: Art, Law"))).Expect(200);
        (await imported.Get("/applicants/Ben")).Expect(404);
        await neighbour.StopAndCheck();

        // The silo holds the tenant's keys and markets in memory when the restore replaces them.
        mail.Configure(cluster.Environment, server.Url);
        await cluster.Start(silos: 1, startsStorage: false);
        await using var clusterNeighbour = await Writers.Start(await cluster.NewTenant(), 10);
        var there = new Retrying(school with { Url = cluster.Admin.Url });
        (await there.Write("DELETE", "é/😀", "/applicants/Ada", null)).Expect(200);
        (await there.Write("DELETE", "imported", "", null)).Expect(204);
        await clusterNeighbour.MakeProgress();
        await Programs.RankmaxSucceeds("restore", first, "--tenant", "school", "--replace", "--postgres", postgres);
        await clusterNeighbour.StopAndCheck();

        await Eventually.Holds(async () => (await there.Get("imported", "")).Status == 200);
        Assert.Equal(kept, await Portray(cluster.Admin));
        await using var shared = PostgresDatabase.At(postgres);
        var restored = (await new SqlTenantStore(shared).FindTenant("school"))!.Uid;
        Assert.Equal([Head], await new SqlMemberStore(shared).List(restored, "", 9));

        async Task<string> Portray(Api admin)
        {
            var tenant = school with { Url = admin.Url };
            return string.Join(
                '\n',
                (await tenant.Market("é/😀").With("Idempotency-Key", "once").Put("", Document)).Expect(201),
                (await admin.Get("/v1/tenants/school")).Expect(200),
                (await (ada with { Url = admin.Url }).Get()).Expect(200),
                (await tenant.Get("/v1/keys")).Expect(200),
                (await tenant.Get("/v1/markets")).Expect(200),
                (await tenant.Market("imported").Get("/mail")).Expect(200),
                (await tenant.Market("é/😀").Get("/document")).Expect(200),
                (await tenant.Market("é/😀").Get("/history")).Expect(200));
        }
    }

    [Fact]
    public async Task Every_table_names_its_tenant_and_loses_its_rows_with_it_or_belongs_to_the_whole_service()
    {
        using var folder = new TemporaryFolder();
        await (await SqliteDatabase.Open(folder.Path)).DisposeAsync();

        var others = await Column(Path.Combine(folder.Path, SqliteDatabase.FileName), """
            SELECT name FROM sqlite_schema t WHERE type = 'table' AND NOT EXISTS (
                SELECT 1 FROM pragma_foreign_key_list(t.name) k WHERE k."from" = 'tenant' AND k.on_delete = 'CASCADE')
            ORDER BY name
            """);

        Assert.Equal(["schema_steps", "settings", "tenants"], others);
    }

    private static async Task MailLink(Api market)
    {
        (await market.Send("PATCH", "/applicants/Ada", new StringContent("""{"details": {"email": "ada@example.org"}}"""))).Expect(200);
        var plan = (await market.Post("/mail", """{"kind": "link"}""")).Expect(200);
        (await market.Post("/mail", $$"""{"kind": "link", "confirm": "{{plan["confirm"]}}"}""")).Expect(200);
        await Eventually.Holds(async () => (string?)Assert.Single(await market.ListAll("/mail"))["state"] == "sent");
    }

    private static async Task ExpectRefusal(string cause, params string[] arguments)
    {
        var result = await Programs.RunRankmax(arguments);
        Assert.Equal((1, ""), (result.Code, result.Output));
        Assert.Contains(cause, result.Errors);
    }

    /// <summary>Every row of every table, but for the tenant's internal id.</summary>
    private static async Task<List<string>> Rows(string file)
    {
        var queries = await Column(file, """
            SELECT format('SELECT %Q || %s FROM %s', t.name, group_concat(format('quote("%w")', c.name), ' || '), t.name)
            FROM sqlite_schema t JOIN pragma_table_info(t.name) c
            WHERE t.type = 'table' AND c.name NOT IN ('tenant', 'uid') GROUP BY t.name
            """);
        return [.. (await Task.WhenAll(queries.Select(query => Column(file, query)))).SelectMany(rows => rows).Order()];
    }

    private static async Task<IReadOnlyList<string>> Column(string file, string query)
    {
        var connection = new SqliteConnection($"Data Source={file};Mode=ReadOnly;Pooling=false");
        using var sql = new SqlSession(connection);
        await connection.OpenAsync();
        return await sql.List(row => row.GetString(0), query);
    }
}
