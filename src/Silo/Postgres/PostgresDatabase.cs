using System.Data;
using System.Net.Sockets;
using Npgsql;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>
/// A PostgreSQL database, which all the silos of a cluster share. Nothing outlives a transaction on the server's side, so a
/// pooler such as PgBouncer may stand in between.
/// </summary>
public sealed class PostgresDatabase : Database
{
    /// <summary>The advisory lock under which the tables are made or migrated. It spells "rankmax".</summary>
    private const long SchemaLock = 0x72616E6B6D6178;

    /// <summary>Whatever the server's default, an acknowledged commit must be on disk.</summary>
    private const string Durably =
        "CASE WHEN current_setting('synchronous_commit') = 'off' THEN set_config('synchronous_commit', 'on', true) END";

    /// <summary>A silo that freezes in a transaction must let go of its market's row, so that the next owner can write.</summary>
    private const string Briefly = $"SELECT set_config('idle_in_transaction_session_timeout', '3s', true), {Durably};";

    private const string WithPauses = $"SELECT set_config('idle_in_transaction_session_timeout', '2min', true), {Durably};";

    /// <summary>What holds unless the connection string says otherwise.</summary>
    private const string Defaults = "Application Name=rankmax;Maximum Pool Size=20;Timeout=5;Command Timeout=15;"
        + "Tcp Keepalive Time=10;Tcp Keepalive Interval=2;GSS Encryption Mode=Disable;";

    private readonly string connection;
    private readonly string place;
    private readonly TimeSpan longestSilence;

    /// <summary>Connections for asking how the server is, which a full pool must not hold up.</summary>
    private readonly NpgsqlDataSource probes;

    private NpgsqlDataSource? source;

    private PostgresDatabase(string connection)
    {
        var settings = Settings(connection);
        place = $"PostgreSQL at {settings.Host ?? throw new ArgumentException("It names no host.")}:{settings.Port}";
        (this.connection, longestSilence) =
            (connection, settings.CommandTimeout == 0 ? TimeSpan.MaxValue : TimeSpan.FromSeconds(settings.CommandTimeout));
        (settings.MinPoolSize, settings.MaxPoolSize, settings.MaxAutoPrepare, settings.CancellationTimeout) = (0, 2, 0, -1);
        probes = new NpgsqlDataSourceBuilder(settings.ConnectionString) { Name = "rankmax-probes" }.Build();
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
            return new(connection);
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
    public Task Migrate() => Explain(TransactAtLength(IsolationLevel.ReadCommitted, async sql =>
    {
        await sql.Execute("SELECT pg_advisory_xact_lock(@0)", SchemaLock);
        return await sql.First(row => row.GetString(0), "SHOW server_encoding") is not "UTF8" and var encoding
            ? throw new NotSupportedException($"Its encoding is {encoding}, and ids need UTF8.")
            : await Schema.Migrate(this, sql);
    }));

    public override Task<T> Read<T>(Func<SqlSession, Task<T>> work) => Guard(Task.Run(async () =>
    {
        using var session = new SqlSession(await Connect());
        return await work(session);
    }));

    /// <summary>It runs off the grain's scheduler, so that no other turn can keep a transaction open.</summary>
    public override Task<T> Write<T>(Func<SqlSession, Task<T>> work) => Guard(Task.Run(async () =>
    {
        var open = await Connect();
        using var session = new SqlSession(open) { Preamble = Briefly };
        await using var transaction = await open.BeginTransactionAsync(IsolationLevel.ReadCommitted);
        var result = await work(session);
        await transaction.CommitAsync();
        return result;
    }));

    public override Task<T> WriteAtLength<T>(Func<SqlSession, Task<T>> work) =>
        Guard(TransactAtLength(IsolationLevel.ReadCommitted, work));

    public override async ValueTask DisposeAsync()
    {
        await probes.DisposeAsync();
        await (source?.DisposeAsync() ?? default);
    }

    /// <summary>Whether the server answers in time.</summary>
    internal async Task<bool> Answers(TimeSpan patience)
    {
        using var deadline = new CancellationTokenSource(patience);
        await using var command = probes.CreateCommand("SELECT 1");
        Task answer = command.ExecuteScalarAsync(deadline.Token);
        await answer.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return answer.IsCompletedSuccessfully;
    }

    internal override Task<T> ReadOneMoment<T>(Func<SqlSession, Task<T>> work) =>
        Explain(TransactAtLength(IsolationLevel.RepeatableRead, async sql =>
        {
            await sql.Execute("SET TRANSACTION READ ONLY");
            return await work(sql);
        }));

    private static NpgsqlConnectionStringBuilder Settings(string connection) =>
        new(Defaults + connection) { NoResetOnClose = true, Enlist = false };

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

    private async Task<NpgsqlConnection> Connect()
    {
        if (source is null)
        {
            // A prepared statement belongs to one process of the server. A pooler shows itself by announcing another process.
            await using var probe = await probes.OpenConnectionAsync();
            await using var ask = new NpgsqlCommand("SELECT pg_backend_pid()", probe);
            var preparing = probe.ProcessID.Equals(await ask.ExecuteScalarAsync()) ? "Max Auto Prepare=50;" : "";
            lock (probes)
            {
                source ??= new NpgsqlDataSourceBuilder(Settings(preparing + connection).ConnectionString) { Name = "rankmax" }.Build();
            }
        }

        return await source.OpenConnectionAsync();
    }

    private Task<T> TransactAtLength<T>(IsolationLevel isolation, Func<SqlSession, Task<T>> work) => Task.Run(async () =>
    {
        var open = await Connect();
        using var session = new SqlSession(open) { Preamble = WithPauses };
        await using var transaction = await open.BeginTransactionAsync(isolation);
        await using var watch = await SilenceWatch.Start(session, probes, longestSilence);
        try
        {
            var result = await work(session);
            await transaction.CommitAsync();
            return result;
        }
        catch (Exception failure) when (open.State != ConnectionState.Open || watch.HasGivenUp)
        {
            await watch.EndOnServer();
            if (failure is OperationCanceledException)
            {
                throw new NpgsqlException("The connection went silent.", new TimeoutException("the connection went silent"));
            }

            throw;
        }
    });
}
