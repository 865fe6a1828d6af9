using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Cluster.Tests;

public sealed class SchemaTests(Databases databases) : IClassFixture<Databases>
{
    [SkippableFact]
    public async Task Silos_that_start_together_make_the_tables_once()
    {
        var place = await databases.New(Engine.Postgres);

        var opened = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Task.Run(place.Open)));

        Assert.Equal(
            Enumerable.Range(1, Schema.Version),
            await opened[0].Read(sql => sql.List(row => row.GetInt32(0), "SELECT step FROM schema_steps ORDER BY 1")));
        await Task.WhenAll(opened.Select(database => database.DisposeAsync().AsTask()));
    }

    [SkippableTheory]
    [MemberData(nameof(Databases.Both), MemberType = typeof(Databases))]
    public async Task The_tables_of_a_newer_release_are_refused_and_left_untouched(Engine engine)
    {
        var place = await databases.New(engine);
        await using (var newer = await place.Open())
        {
            await newer.Write(sql => sql.Execute("INSERT INTO schema_steps VALUES (99); DROP TABLE receipts"));
        }

        var before = await Contents(place);

        Assert.Contains("schema version 99", (await Assert.ThrowsAsync<StorageException>(place.Open)).Message);
        Assert.Equal(before, await Contents(place));
    }

    [SkippableFact]
    public async Task A_database_that_cannot_hold_every_id_is_refused()
    {
        var place = new Place(Engine.Postgres, await (await databases.Server()).NewDatabase("ENCODING 'LATIN1'"));

        Assert.Contains("LATIN1", (await Assert.ThrowsAsync<StorageException>(place.Open)).Message);
    }

    [SkippableTheory]
    [InlineData(Engine.Sqlite, "SELECT synchronous || ' ' || journal_mode FROM pragma_synchronous, pragma_journal_mode", "2 wal")]
    [InlineData(Engine.Postgres, "SHOW synchronous_commit", "on")]
    public async Task A_commit_waits_for_the_disk_whatever_the_server_prefers(Engine engine, string query, string expected)
    {
        var place = await databases.New(engine);
        await using var database = await (engine == Engine.Postgres
            ? place with { Name = place.Name + ";Options=-c synchronous_commit=off" }
            : place).Open();

        Assert.Equal(expected, await database.Write(sql => sql.First(row => row.GetString(0), query)));
    }

    private static async Task<string> Contents(Place place)
    {
        if (place.Engine == Engine.Sqlite)
        {
            return Convert.ToHexString(await File.ReadAllBytesAsync(Path.Combine(place.Name, SqliteDatabase.FileName)));
        }

        await using var database = PostgresDatabase.At(place.Name);
        return string.Join(' ', await database.Read(sql => sql.List(
            row => row.GetString(0),
            "SELECT tablename::text FROM pg_tables WHERE schemaname = 'public' UNION SELECT step::text FROM schema_steps ORDER BY 1")));
    }
}
