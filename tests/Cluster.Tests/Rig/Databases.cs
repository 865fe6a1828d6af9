using Rankmax.Silo;

namespace Rankmax.Cluster.Tests;

public enum Engine
{
    Sqlite,
    Postgres,
}

/// <summary>
/// Hands out empty databases of either kind. One PostgreSQL server, started when first needed, serves a whole class of tests.
/// </summary>
public sealed class Databases : IAsyncLifetime, IDisposable
{
    private readonly TemporaryFolder folders = new();
    private Postgres? postgres;

    public static TheoryData<Engine> Both => [Engine.Sqlite, Engine.Postgres];

    internal async Task<Postgres> Server()
    {
        if (postgres is null)
        {
            postgres = new();
            await postgres.Start();
        }

        return postgres;
    }

    internal async Task<Place> New(Engine engine) =>
        new(engine, engine == Engine.Sqlite ? NewPath() : await (await Server()).NewDatabase());

    internal async Task<Database> Open(Engine engine) => await (await New(engine)).Open();

    internal string NewPath() => Path.Combine(folders.Path, Guid.NewGuid().ToString("N"));

    Task IAsyncLifetime.InitializeAsync() => Task.CompletedTask;

    Task IAsyncLifetime.DisposeAsync() => postgres?.DisposeAsync().AsTask() ?? Task.CompletedTask;

    public void Dispose() => folders.Dispose();
}

/// <summary>A data folder or a connection string.</summary>
internal sealed record Place(Engine Engine, string Name)
{
    public string[] Arguments => [Engine == Engine.Sqlite ? "--data" : "--postgres", Name];

    public async Task<Database> Open()
    {
        if (Engine == Engine.Sqlite)
        {
            return await SqliteDatabase.Open(Name);
        }

        var database = PostgresDatabase.At(Name);
        await database.Migrate();
        return database;
    }
}
