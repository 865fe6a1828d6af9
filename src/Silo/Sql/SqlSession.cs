using System.Data.Common;

namespace Rankmax.Silo;

/// <summary>One open connection. Statements name their arguments @0, @1 and so on, and are kept for use again.</summary>
public sealed class SqlSession(DbConnection connection) : IDisposable
{
    private readonly Dictionary<string, DbCommand> commands = [];

    internal bool HasNoTimeout { get; init; }

    /// <summary>Returns the number of rows changed.</summary>
    public async Task<int> Execute(string sql, params object?[] arguments)
    {
        var command = Bind(sql, arguments);
        try
        {
            return await command.ExecuteNonQueryAsync();
        }
        finally
        {
            // A kept statement must not keep a snapshot's bytes alive.
            command.Parameters.Clear();
        }
    }

    public async IAsyncEnumerable<T> Query<T>(Func<DbDataReader, T> read, string sql, params object?[] arguments)
    {
        await using var rows = await Bind(sql, arguments).ExecuteReaderAsync();
        while (await rows.ReadAsync())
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

    private DbCommand Bind(string sql, object?[] arguments)
    {
        if (!commands.TryGetValue(sql, out var command))
        {
            commands[sql] = command = connection.CreateCommand();
            command.CommandText = sql;
            command.CommandTimeout = HasNoTimeout ? 0 : command.CommandTimeout;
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
}
