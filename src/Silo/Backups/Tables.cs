using System.Data.Common;

namespace Rankmax.Silo;

/// <summary>The tables that hold data, each after those that it refers to.</summary>
internal sealed class Tables(IReadOnlyList<string> names)
{
    public const int RowsInAStatement = 100;

    private const int BytesInAStatement = 4 << 20;

    /// <summary>
    /// Asks a SQLite database, which lists tables in the order of their making. So a table that a migration adds is never left
    /// out.
    /// </summary>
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
            throw new NotSupportedException("An older release runs on it, so make the backup with that one.");
        }
    }

    /// <summary>Replaces every row of the target, and returns how many it has.</summary>
    public async Task<long> Copy(SqlSession from, SqlSession to)
    {
        var count = 0L;
        foreach (var table in names.Select(name => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\""))
        {
            await to.Execute($"DELETE FROM {table}");
            var (rows, bytes) = (new List<object[]>(), 0L);
            await foreach (var row in from.Query(Values, $"SELECT * FROM {table}"))
            {
                rows.Add(row);
                bytes += row.OfType<byte[]>().Sum(value => value.LongLength);
                if (rows.Count == RowsInAStatement || bytes > BytesInAStatement)
                {
                    count += await Insert(to, table, rows);
                    (rows, bytes) = ([], 0);
                }
            }

            count += rows.Count == 0 ? 0 : await Insert(to, table, rows);
        }

        return count;
    }

    public static object[] Values(DbDataReader row)
    {
        var values = new object[row.FieldCount];
        row.GetValues(values);
        return values;
    }

    public static Task<int> Insert(SqlSession to, string table, List<object[]> rows)
    {
        var tuples = Enumerable.Range(0, rows.Count * rows[0].Length)
            .Chunk(rows[0].Length)
            .Select(numbers => $"(@{string.Join(", @", numbers)})");
        return to.Execute($"INSERT INTO {table} VALUES {string.Join(", ", tuples)}", [.. rows.SelectMany(row => row)]);
    }
}
