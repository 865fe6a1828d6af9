using System.Net.Sockets;
using Npgsql;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>A PostgreSQL database, which all the silos of a cluster share.</summary>
public sealed class PostgresDatabase : Database
{
    /// <summary>The advisory lock under which the tables are made or migrated. It spells "rankmax".</summary>
    private const long SchemaLock = 0x72616E6B6D6178;

    /// <summary>
    /// A silo that freezes in a transaction must let go of its market's row, so that the next owner can write.
    /// And whatever the server's default, an acknowledged commit must be on disk.
    /// </summary>
    private const string SessionSettings = """
        SET idle_in_transaction_session_timeout = '3s';
        SET default_transaction_isolation = 'read committed';
        SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off';
        """;

    private const string AllowPauses = "SET LOCAL idle_in_transaction_session_timeout = '2min'";

    /// <summary>What holds unless the connection string says otherwise.</summary>
    private const string Defaults =
        "Application Name=rankmax;Maximum Pool Size=20;Timeout=5;Command Timeout=15;Max Auto Prepare=50;GSS Encryption Mode=Disable;";

    private readonly NpgsqlDataSource source;
    private readonly string place;

    private PostgresDatabase(NpgsqlConnectionStringBuilder settings)
    {
        place = $"PostgreSQL at {settings.Host}:{settings.Port}";
        source = new NpgsqlDataSourceBuilder(settings.ConnectionString) { Name = "rankmax" }
            .UsePhysicalConnectionInitializer(
                _ => throw new NotSupportedException("Connections open asynchronously."), async connection =>
                {
                    await using var command = new NpgsqlCommand(SessionSettings, connection);
                    await command.ExecuteNonQueryAsync();
                })
            .Build();
    }

    public override bool IsShared => true;

    protected internal override string BytesType => "bytea";

    protected internal override string IdType => "text COLLATE \"C\"";

    /// <summary>Reads a connection string, and connects to nothing yet.</summary>
    /// <exception cref="FormatException">
    /// It is not a connection string. The message leaves it out, since it may hold a password.
    /// </exception>
    public static PostgresDatabase At(string connection)
    {
        try
        {
            var settings = new NpgsqlConnectionStringBuilder(Defaults + connection) { NoResetOnClose = true, Enlist = false };
            return settings.Host is null ? throw new ArgumentException("It names no host.") : new(settings);
        }
        catch (Exception bad) when (bad is ArgumentException or NotSupportedException or KeyNotFoundException)
        {
            throw new FormatException(
                "it is not a connection string such as \"Host=127.0.0.1;Username=rankmax;Database=rankmax\".");
        }
    }

    /// <summary>Makes or migrates the tables. Silos that start together take turns.</summary>
    /// <exception cref="NoAnswerException">The server does not answer yet.</exception>
    /// <exception cref="StorageException">The database cannot be used. The message says why.</exception>
    public Task Migrate() => Explain(Transact(
        AllowPauses,
        async sql =>
        {
            await sql.Execute("SELECT pg_advisory_xact_lock(@0)", SchemaLock);
            return await sql.First(row => row.GetString(0), "SHOW server_encoding") is not "UTF8" and var encoding
                ? throw new NotSupportedException($"Its encoding is {encoding}, and ids need UTF8.")
                : await Schema.Migrate(this, sql);
        },
        atLength: true));

    public override Task<T> Read<T>(Func<SqlSession, Task<T>> work) => Guard(Task.Run(async () =>
    {
        using var session = new SqlSession(await source.OpenConnectionAsync());
        return await work(session);
    }));

    public override Task<T> Write<T>(Func<SqlSession, Task<T>> work) => Guard(Transact(null, work, atLength: false));

    public override Task<T> WriteAtLength<T>(Func<SqlSession, Task<T>> work) =>
        Guard(Transact(AllowPauses, work, atLength: true));

    public override ValueTask DisposeAsync() => source.DisposeAsync();

    internal override Task<T> ReadOneMoment<T>(Func<SqlSession, Task<T>> work) =>
        Explain(Transact("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY; " + AllowPauses, work, atLength: true));

    /// <summary>Tenants read these messages, so they name no address.</summary>
    private static async Task<T> Guard<T>(Task<T> work)
    {
        try
        {
            return await work.ConfigureAwait(false);
        }
        catch (Exception failure) when (failure is NpgsqlException or SocketException)
        {
            throw new StorageException(
                failure is PostgresException refused
                    ? $"The database failed: {refused.MessageText}"
                    : "The database did not answer.");
        }
    }

    private async Task<T> Explain<T>(Task<T> work)
    {
        try
        {
            return await work;
        }
        catch (Exception failure) when (failure is NpgsqlException { IsTransient: true } or SocketException)
        {
            throw new NoAnswerException($"{place} does not answer: {failure.GetBaseException().Message}");
        }
        catch (Exception failure) when (failure is NpgsqlException or NotSupportedException)
        {
            throw new StorageException($"Cannot use {place}. {(failure as PostgresException)?.MessageText ?? failure.Message}");
        }
    }

    /// <summary>It runs off the grain's scheduler, so that no other turn can keep a transaction open.</summary>
    private Task<T> Transact<T>(string? preamble, Func<SqlSession, Task<T>> work, bool atLength) => Task.Run(async () =>
    {
        var connection = await source.OpenConnectionAsync();
        using var session = new SqlSession(connection) { HasNoTimeout = atLength };
        await using var transaction = await connection.BeginTransactionAsync();
        if (preamble is not null)
        {
            await session.Execute(preamble);
        }

        var result = await work(session);
        await transaction.CommitAsync();
        return result;
    });
}
