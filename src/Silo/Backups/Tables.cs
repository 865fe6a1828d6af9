using System.Data.Common;

namespace Rankmax.Silo;

/// <summary>The tables that hold data, each after those that it refers to.</summary>
internal sealed class Tables(IReadOnlyList<string> names)
{
    private const int RowsInAStatement = 100;
    private const int RowsInABatch = 2000;
    private const int BytesInABatch = 4 << 20;

    /// <summary>Asks a SQLite database, which lists tables in the order of their making. So no new table is left out.</summary>
    public static async Task<Tables> Of(SqlSession sqlite) => new(await sqlite.List(
        row => row.GetString(0),
        "SELECT name FROM sqlite_schema WHERE type = 'table' AND name <> 'schema_steps' AND name NOT LIKE 'sqlite%' ORDER BY rowid"));

    /// <exception cref="NotSupportedException">The database's tables are not exactly this release's.</exception>
    public static async Task CheckCurrent(SqlSession session)
    {
        if (!await session.First(row => row.GetBoolean(0), "SELECT to_regclass('schema_steps') IS NOT NULL"))
        {
            throw new NotSupportedException("It holds no data of rankmax.");
        }

        if (await Schema.CheckVersion(session) < Schema.Version)
        {
            throw new NotSupportedException("An older release runs on it, so use that one for this command.");
        }
    }

    /// <summary>Replaces every row of the target, and returns how many it has.</summary>
    public async Task<long> Copy(SqlSession from, SqlSession to)
    {
        var count = 0L;
        foreach (var table in names)
        {
            await to.Execute($"DELETE FROM {Quote(table)}");
            await foreach (var batch in Read(from, table))
            {
                count += await Insert(to, table, batch);
            }
        }

        return count;
    }

    /// <summary>The rows of a table that meet a condition, a few megabytes at a time.</summary>
    public static async IAsyncEnumerable<List<object[]>> Read(
        SqlSession from, string table, string condition = "TRUE", params object?[] arguments)
    {
        var (rows, bytes) = (new List<object[]>(), 0L);
        await foreach (var row in from.Query(Values, $"SELECT * FROM {Quote(table)} WHERE {condition}", arguments))
        {
            rows.Add(row);
            bytes += row.OfType<byte[]>().Sum(value => value.LongLength);
            if (rows.Count == RowsInABatch || bytes > BytesInABatch)
            {
                yield return rows;
                (rows, bytes) = ([], 0);
            }
        }

        if (rows.Count > 0)
        {
            yield return rows;
        }
    }

    public static async Task<int> Insert(SqlSession to, string table, List<object[]> batch)
    {
        foreach (var rows in batch.Chunk(RowsInAStatement))
        {
            var tuples = Enumerable.Range(0, rows.Length * rows[0].Length)
                .Chunk(rows[0].Length)
                .Select(numbers => $"(@{string.Join(", @", numbers)})");
            await to.Execute($"INSERT INTO {Quote(table)} VALUES {string.Join(", ", tuples)}", [.. rows.SelectMany(row => row)]);
        }

        return batch.Count;
    }

    private static string Quote(string table) => $"\"{table.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static object[] Values(DbDataReader row)
    {
        var values = new object[row.FieldCount];
        row.GetValues(values);
        return values;
    }
}
