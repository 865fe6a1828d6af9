using System.Data.Common;
using Microsoft.Data.Sqlite;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>Something wrong in a store.</summary>
/// <param name="Tenant">The id of the tenant that it concerns, if only one.</param>
/// <param name="Text">The place and the cause.</param>
/// <param name="IsHarmless">Whether the service mends it by itself.</param>
public sealed record Finding(string? Tenant, string Text, bool IsHarmless = false);

/// <summary>
/// Reads all of a store at one moment, and changes nothing. Every journal must be whole and readable, and every other record must
/// pass its checksum. A store that cannot be read at all is a <see cref="StorageException"/> or an <see cref="IOException"/>.
/// </summary>
public sealed class StoreCheck
{
    private readonly List<Finding> findings = [];
    private readonly SqlSession sql;
    private Dictionary<string, string> tenantIds = [];

    private StoreCheck(SqlSession sql) => this.sql = sql;

    /// <summary>Checks a data folder, which a server may be using.</summary>
    public static async Task<IReadOnlyList<Finding>> OfFolder(string folder) => await OfFile(await SqliteDatabase.FindData(folder));

    /// <summary>Checks a SQLite file, such as a backup.</summary>
    public static async Task<IReadOnlyList<Finding>> OfFile(string file)
    {
        try
        {
            using var sql = SqliteDatabase.Connect(file, SqliteOpenMode.ReadOnly);
            await sql.Execute("BEGIN");
            await Schema.CheckVersion(sql);
            var faults = await sql.List(
                row => new Finding(null, row.GetString(0).ReplaceLineEndings(" ")),
                """
                SELECT 'SQLite reports: ' || integrity_check FROM pragma_integrity_check WHERE integrity_check <> 'ok' UNION
                SELECT 'rows of ' || "table" || ' belong to none of ' || parent FROM pragma_foreign_key_check
                """);
            return [.. faults, .. await new StoreCheck(sql).Run(await ListRecords(sql))];
        }
        catch (SqliteException failure)
        {
            throw new StorageException($"{file} is damaged, or holds no data of rankmax. {failure.Message}");
        }
        catch (NotSupportedException newer)
        {
            throw new StorageException($"Cannot read {file}. {newer.Message}");
        }
    }

    /// <summary>Checks a cluster's database, while silos go on writing.</summary>
    public static async Task<IReadOnlyList<Finding>> Of(PostgresDatabase database)
    {
        // Only SQLite remembers which columns are records, so an empty database is asked.
        var scratch = Directory.CreateTempSubdirectory("rankmax-check-");
        try
        {
            await using var empty = await SqliteDatabase.Open(scratch.FullName);
            var records = await empty.Read(ListRecords);
            return await database.ReadOneMoment(async sql =>
            {
                await Tables.CheckCurrent(sql);
                return await new StoreCheck(sql).Run(records);
            });
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>Refuses a store that has damage which the service cannot mend.</summary>
    public static void RefuseDamage(IEnumerable<Finding> findings, string consequence)
    {
        if (findings.Where(finding => !finding.IsHarmless).ToList() is [var first, .. var others])
        {
            var more = others.Count == 0 ? "" : $" \"rankmax check\" lists {others.Count} more.";
            throw new StorageException($"The data is damaged: {first.Text}.{more} {consequence}");
        }
    }

    private static Task<IReadOnlyList<RecordColumn>> ListRecords(SqlSession sqlite) => sqlite.List(
        row => new RecordColumn(row.GetString(0), row.GetString(1), row.GetBoolean(2), row.GetBoolean(3)),
        """
        SELECT t.name, c.name,
            'tenant' IN (SELECT name FROM pragma_table_info(t.name)), 'market' IN (SELECT name FROM pragma_table_info(t.name))
        FROM sqlite_schema AS t, pragma_table_info(t.name) AS c
        WHERE t.type = 'table' AND (c.type = @0 OR (t.name = 'markets' AND c.name = 'summary'))
        """,
        Schema.RecordType);

    private static byte[] Bytes(DbDataReader row, int column) => row.GetValue(column) as byte[] ?? [];

    private static string? FindFault(long version, Func<long> read)
    {
        try
        {
            return read() is var found && found == version ? null : $"it holds version {found}";
        }
        catch (Exception bad) when (bad is InvalidDataException or NotSupportedException or EndOfStreamException)
        {
            return char.ToLowerInvariant(bad.Message[0]) + bad.Message[1..].TrimEnd('.');
        }
    }

    private async Task<IReadOnlyList<Finding>> Run(IReadOnlyList<RecordColumn> records)
    {
        tenantIds = (await sql.List(row => (row.GetString(0), row.GetString(1)), "SELECT uid, id FROM tenants")).ToDictionary();
        await Look(
            """
            SELECT m.tenant, m.market, m.first_version, m.version, m.version - m.first_version + 1 - COUNT(j.version)
            FROM markets AS m LEFT JOIN journal AS j
                ON j.tenant = m.tenant AND j.market = m.market AND j.version BETWEEN m.first_version AND m.version
            WHERE m.first_version > 0 GROUP BY m.tenant, m.market, m.first_version, m.version
            HAVING COUNT(j.version) <> m.version - m.first_version + 1
            """,
            row => $"its journal lacks {row.GetInt64(4)} of the versions {row.GetInt64(2)} to {row.GetInt64(3)}");
        await Look("SELECT tenant, market, version, entry FROM journal", row =>
            FindFault(row.GetInt64(2), () => Codec.Decode<HistoryEntry>(Bytes(row, 3)).Version) is { } fault
                ? $"version {row.GetInt64(2)} of its journal: {fault}"
                : null);
        foreach (var table in await Schema.CheckVersion(sql) > 1 ? ["snapshots", "earlier_snapshots"] : new[] { "snapshots" })
        {
            await Look(
                $"SELECT tenant, market, version, snapshot FROM {table}",
                row => FindFault(row.GetInt64(2), () => Market.Load(Bytes(row, 3)).Version) is null
                    ? null
                    : $"its snapshot of version {row.GetInt64(2)} is damaged, so the journal is read instead",
                isHarmless: true);
        }

        foreach (var (table, column, hasTenant, hasMarket) in records)
        {
            await Look(
                $"""
                SELECT {(hasTenant ? "tenant" : "NULL")}, {(hasMarket ? "market" : "NULL")}, "{column}"
                FROM "{table}" WHERE "{column}" IS NOT NULL
                """,
                row => Codec.IsIntact(Bytes(row, 2)) ? null : $"a record in {table}.{column} fails its checksum");
        }

        return findings;
    }

    /// <summary>Judges each row of a query, whose first columns are a tenant and a market.</summary>
    private async Task Look(string query, Func<DbDataReader, string?> findFault, bool isHarmless = false)
    {
        Finding Describe(DbDataReader row, string fault)
        {
            var tenant = row.GetValue(0) is string uid ? tenantIds.GetValueOrDefault(uid) : null;
            var market = row.GetValue(1) is string id ? $"market {Ids.Quote(id)}, " : "";
            return new(tenant, $"{(tenant is null ? "" : $"tenant {Ids.Quote(tenant)}, ")}{market}{fault}", isHarmless);
        }

        findings.AddRange(
            await sql.Query(row => findFault(row) is { } fault ? Describe(row, fault) : null, query).OfType<Finding>().ToListAsync());
    }

    private sealed record RecordColumn(string Table, string Column, bool HasTenant, bool HasMarket);
}
