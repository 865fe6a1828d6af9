using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>
/// All that a database holds of one tenant: its row in <c>tenants</c>, and its rows in each table that has a column
/// <c>tenant</c>. So a table that a migration adds is never left out.
/// </summary>
internal sealed record TenantRows(string Uid, IReadOnlyList<TenantTable> InTables)
{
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

    /// <summary>The rows of one table, a few megabytes at a time, as rows of the tenant with another internal id.</summary>
    public async IAsyncEnumerable<List<object[]>> Read(SqlSession from, TenantTable table, string asUid)
    {
        await foreach (var batch in Tables.Read(from, table.Name, $"{table.Column} = @0", Uid))
        {
            batch.ForEach(row => row[table.ColumnIndex] = asUid);
            yield return batch;
        }
    }

    public async Task<long> Copy(SqlSession from, SqlSession to, IEnumerable<TenantTable> tables, string asUid)
    {
        var count = 0L;
        foreach (var table in tables)
        {
            await foreach (var batch in Read(from, table, asUid))
            {
                count += await Tables.Insert(to, table.Name, batch);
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
internal sealed record TenantTable(string Name, string Column, int ColumnIndex);
