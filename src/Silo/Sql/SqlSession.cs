using System.Data.Common;
using System.Diagnostics;
using Microsoft.Data.Sqlite;

namespace Rankmax.Silo;

/// <summary>One open connection. Statements name their arguments @0, @1 and so on, and are kept for use again.</summary>
public sealed class SqlSession(DbConnection connection) : IDisposable
{
    private readonly Dictionary<string, DbCommand> commands = [];
    private CancellationToken patience;

    /// <summary>What is sent ahead of the first statement, in the same round trip where that is possible.</summary>
    internal string? Preamble { private get; set; }

    /// <summary>The answer that is being waited for, once <see cref="WaitUntil"/> has been called.</summary>
    internal Wait? Waiting { get; private set; }

    /// <summary>Returns the number of rows changed.</summary>
    public async Task<int> Execute(string sql, params object?[] arguments)
    {
        var command = Bind(Preamble + sql, arguments);
        Preamble = null;
        try
        {
            return await Await(command.ExecuteNonQueryAsync(patience), arguments);
        }
        finally
        {
            // A kept statement must not keep a snapshot's bytes alive.
            command.Parameters.Clear();
        }
    }

    public async IAsyncEnumerable<T> Query<T>(Func<DbDataReader, T> read, string sql, params object?[] arguments)
    {
        await (Preamble is null ? Task.CompletedTask : Execute(""));
        await using var rows = await Await(Bind(sql, arguments).ExecuteReaderAsync(patience), arguments);
        while (await Await(rows.ReadAsync(patience), []))
        {
            yield return read(rows);
        }
    }

    public async Task<IReadOnlyList<T>> List<T>(Func<DbDataReader, T> read, string sql, params object?[] arguments) =>
        await Query(read, sql, arguments).ToListAsync();

    public async Task<T?> First<T>(Func<DbDataReader, T> read, string sql, params object?[] arguments) =>
        await Query(read, sql, arguments).FirstOrDefaultAsync();

    public void Dispose()
    {
        foreach (var command in commands.Values)
        {
            command.Dispose();
        }

        connection.Dispose();
    }

    /// <summary>Runs a statement that is not worth keeping.</summary>
    internal async Task ExecuteOnce(string sql)
    {
        await Execute(sql);
        commands.Remove(sql, out var command);
        await command!.DisposeAsync();
    }

    /// <summary>From here on statements have no timeout, and end with a token instead.</summary>
    internal void WaitUntil(CancellationToken givenUp) => patience = givenUp;

    private async ValueTask<T> Await<T>(Task<T> answer, object?[] sent)
    {
        Waiting = answer.IsCompleted || !patience.CanBeCanceled
            ? null
            : new(Stopwatch.GetTimestamp(), sent.OfType<byte[]>().Sum(bytes => bytes.LongLength));
        try
        {
            return await answer;
        }
        finally
        {
            Waiting = null;
        }
    }

    private DbCommand Bind(string sql, object?[] arguments)
    {
        // A command that Npgsql has prepared ignores new parameters, and sends its old ones. Its connection keeps the statement anyway.
        if (connection is not SqliteConnection && commands.Remove(sql, out var used))
        {
            used.Dispose();
        }

        if (!commands.TryGetValue(sql, out var command))
        {
            commands[sql] = command = connection.CreateCommand();
            command.CommandText = sql;
            command.CommandTimeout = patience.CanBeCanceled ? 0 : command.CommandTimeout;
        }

        command.Parameters.Clear();
        foreach (var (index, argument) in arguments.Index())
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = $"@{index}";
            parameter.Value = argument switch
            {
                null => DBNull.Value,
                Guid uid => uid.ToString("N"),
                DateTimeOffset time => time.ToUnixTimeMilliseconds(),
                _ => argument,
            };
            command.Parameters.Add(parameter);
        }

        return command;
    }

    internal sealed record Wait(long Since, long BytesSent);
}
