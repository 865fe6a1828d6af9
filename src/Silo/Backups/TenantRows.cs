using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>
/// All that a database holds of one tenant: its row in <c>tenants</c>, and its rows in each table that has a column
/// <c>tenant</c>. So a table that a migration adds is never left out.
/// </summary>
internal sealed record TenantRows(string Uid, IReadOnlyList<TenantTable> Tables)
{
    private const int RowsInABatch = 2000;
    private const int BytesInABatch = 4 << 20;

    /// <summary>Asks a SQLite database, which lists each table after those that it refers to. No ended sign-in may come back.</summary>
    public static Task<IReadOnlyList<TenantTable>> ListTables(SqlSession sqlite) => sqlite.List(
        row => new TenantTable(row.GetString(0), row.GetString(1), row.GetInt32(2)),
        """
        SELECT t.name, c.name, c.cid FROM sqlite_schema t JOIN pragma_table_info(t.name) c
        WHERE t.type = 'table' AND t.name <> 'sign_ins' AND c.name = CASE t.name WHEN 'tenants' THEN 'uid' ELSE 'tenant' END
        ORDER BY t.rowid
        """);

    public static async Task<TenantRows> Find(SqlSession sql, string id, IReadOnlyList<TenantTable> tables, string place) => new(
        await sql.First(row => row.GetString(0), "SELECT uid FROM tenants WHERE id = @0", id)
            ?? throw new StorageException($"No tenant in {place} is called {Ids.Quote(id)}."),
        tables);

    /// <summary>Writes a batch that <see cref="Read"/> gave.</summary>
    public static async Task<int> Insert(SqlSession to, TenantTable table, List<object[]> batch)
    {
        foreach (var rows in batch.Chunk(Silo.Tables.RowsInAStatement))
        {
            await Silo.Tables.Insert(to, table.Quoted, [.. rows]);
        }

        return batch.Count;
    }

    /// <summary>The rows of one table, a few megabytes at a time, as rows of the tenant with another internal id.</summary>
    public async IAsyncEnumerable<List<object[]>> Read(SqlSession from, TenantTable table, string asUid)
    {
        var (rows, bytes) = (new List<object[]>(), 0L);
        await foreach (var row in from.Query(Silo.Tables.Values, $"SELECT * FROM {table.Quoted} WHERE {table.Column} = @0", Uid))
        {
            row[table.ColumnIndex] = asUid;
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

    public async Task<long> Copy(SqlSession from, SqlSession to, IEnumerable<TenantTable> tables, string asUid)
    {
        var count = 0L;
        foreach (var table in tables)
        {
            await foreach (var batch in Read(from, table, asUid))
            {
                count += await Insert(to, table, batch);
            }
        }

        return count;
    }

    public async Task<BackupContents> Count(SqlSession sql) => (await sql.First(
        row => new BackupContents(1, row.GetInt64(0), row.GetInt64(1), row.GetInt64(2)),
        """
        SELECT (SELECT COUNT(*) FROM api_keys WHERE tenant = @0),
            (SELECT COUNT(*) FROM markets WHERE tenant = @0 AND first_version > 0), (SELECT COUNT(*) FROM journal WHERE tenant = @0)
        """,
        Uid))!;
}

/// <summary>A table, and its column that holds a tenant's internal id.</summary>
internal sealed record TenantTable(string Name, string Column, int ColumnIndex)
{
    public string Quoted => $"\"{Name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
