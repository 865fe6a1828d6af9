using Microsoft.Data.Sqlite;
using Rankmax.Silo;
using static Rankmax.Support.Notation;

namespace Rankmax.Cluster.Tests;

public sealed class CheckTests(Databases databases) : IClassFixture<Databases>
{
    [SkippableTheory]
    [MemberData(nameof(Databases.Both), MemberType = typeof(Databases))]
    public async Task A_damaged_store_fails_its_check_and_is_neither_backed_up_nor_restored_unless_asked(Engine engine)
    {
        var (place, file) = (await databases.New(engine), databases.NewPath());
        place = engine == Engine.Postgres ? place with { Name = place.Name + Postgres.Patiently } : place;
        await using var database = await Fill(place);
        Assert.Equal((0, "The data is sound.", ""), await Programs.RunRankmax(["check", .. place.Arguments]));

        await database.Write(sql => sql.Execute("UPDATE journal SET entry = SUBSTR(entry, 2) WHERE version = 2"));

        const string Damage = "tenant \"school\", market \"m\", version 2 of its journal: a record fails its checksum";
        await Fails(Damage, ["check", .. place.Arguments]);
        await Fails(Damage, ["backup", file, .. place.Arguments]);
        Assert.Empty(Directory.GetFileSystemEntries(Path.GetDirectoryName(file)!, Path.GetFileName(file) + "*"));
        Assert.Contains(Damage, (await Programs.RunRankmax(["backup", file, "--allow-damage", .. place.Arguments])).Errors);
        await Fails(Damage, ["restore", file, "--data", databases.NewPath()]);
    }

    [SkippableTheory]
    [MemberData(nameof(Databases.Both), MemberType = typeof(Databases))]
    public async Task Each_kind_of_damage_is_found(Engine engine)
    {
        var place = await databases.New(engine);
        await using var database = await Fill(place);
        (string Damage, string Finding, bool IsHarmless)[] steps =
        [
            ("UPDATE snapshots SET snapshot = SUBSTR(snapshot, 2)", "so the journal is read instead", true),
            ("UPDATE markets SET summary = SUBSTR(summary, 2)", "markets.summary fails its checksum", false),
            ("UPDATE journal SET entry = (SELECT entry FROM journal WHERE version = 1) WHERE version = 2", "it holds version 1", false),
            ("DELETE FROM journal WHERE version = 3", "lacks 1 of the versions 1 to 3", false),
        ];

        foreach (var (done, (damage, finding, isHarmless)) in steps.Index())
        {
            await database.Write(sql => sql.Execute(damage));
            var findings = await (database is PostgresDatabase postgres ? StoreCheck.Of(postgres) : StoreCheck.OfFolder(place.Name));

            Assert.Equal(done + 1, findings.Count);
            Assert.Contains(findings, one => one.Text.Contains(finding, StringComparison.Ordinal) && one.IsHarmless == isHarmless);
        }
    }

    [Fact]
    public async Task A_folder_that_has_lost_commits_or_its_database_is_not_served_as_if_nothing_had_happened()
    {
        await using var server = await Server.Start();
        var market = (await server.Admin.NewTenant()).Market("m");
        var (database, log) = (Path.Combine(server.Folder, "rankmax.db"), Path.Combine(server.Folder, "rankmax.db-wal"));
        string[] serve = ["serve", "--data", server.Folder, "--urls", server.Url.ToString()];
        (await market.Put("", "{}")).Expect(201);
        var endOfFirst = new FileInfo(log).Length;
        for (var post = 0; post < 5; post++)
        {
            (await market.Put($"/posts/p{post}", "{}")).Expect(200);
        }

        await server.Process.Kill();
        await Programs.RankmaxSucceeds("check", "--data", server.Folder);
        var bytes = await File.ReadAllBytesAsync(log);
        bytes[endOfFirst + 100] ^= 1;
        await File.WriteAllBytesAsync(log, bytes);

        await Fails("The last commits are lost", serve);
        await Fails("The last commits are lost", ["backup", databases.NewPath(), "--data", server.Folder]);
        File.Delete(Path.Combine(server.Folder, "rankmax.commits"));
        await server.Restart();
        Assert.Equal(1, (int)(await market.Get()).Expect(200)["version"]!);

        await server.Process.Kill();
        await File.WriteAllBytesAsync(database, []);
        await Fails("rankmax.db is empty", serve);
        File.Delete(database);
        await Fails("rankmax.db is missing", serve);
        Assert.NotEqual(0, new FileInfo(log).Length);
    }

    [Fact]
    public async Task A_deleted_name_leaves_the_files_as_soon_as_a_reader_lets_go()
    {
        await using var server = await Server.Start();
        var market = (await server.Admin.NewTenant()).Market("m");
        (await market.Put("", """{"applicants": [{"id": "Wilhelmina", "ranks": {"p": 1}}]}""")).Expect(201);
        await using var reader = new SqliteConnection($"Data Source={server.Folder}/rankmax.db;Mode=ReadOnly;Pooling=false");
        await reader.OpenAsync();
        await using var moment = new SqliteCommand("BEGIN; SELECT COUNT(*) FROM journal", reader);
        await moment.ExecuteNonQueryAsync();

        (await market.Delete()).Expect(204);

        // Closing a file of the database would drop this process's locks on it, so only the log is read here.
        Assert.True(Holds("rankmax.db-wal"));
        await reader.CloseAsync();
        await Eventually.Holds(() => !Holds("rankmax.db-wal") && !Holds("rankmax.db"));

        bool Holds(string name)
        {
            using var file = new FileStream(Path.Combine(server.Folder, name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var text = new StreamReader(file, System.Text.Encoding.Latin1);
            return text.ReadToEnd().Contains("Wilhelmina", StringComparison.Ordinal);
        }
    }

    private static async Task Fails(string cause, string[] arguments)
    {
        var (code, output, errors) = await Programs.RunRankmax(arguments);
        Assert.Equal(1, code);
        Assert.Contains(cause, output + Assert.Single(errors.Split('\n')));
    }

    /// <summary>Opens a new store, and gives it one market with three versions.</summary>
    private static async Task<Database> Fill(Place place)
    {
        var database = await place.Open();
        await using var cluster = await InProcess.Start(database);
        var market = (await cluster.SignIn((await cluster.Admin.Tenants.Create("school")).Key!)).Market("m");
        await market.Replace(Market("a: p q", "b: q"), new());
        await market.Apply(new PutApplicant(Applicant("c: p")), new());
        await market.Apply(new DeleteApplicant("b"), new());
        return database;
    }
}
