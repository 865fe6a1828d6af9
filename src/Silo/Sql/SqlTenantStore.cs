using System.Collections.Immutable;
using System.Data.Common;
using System.Text;
using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

public sealed class SqlTenantStore(Database database) : ITenantStore
{
    private const string TenantColumns = "uid, id, tenants.created, max_markets, max_ranked_pairs, max_requests_per_second";
    private const string KeyColumns = "name, access, api_keys.created, markets, expires, details";

    /// <summary>No id holds a control character, so this one can part the ids of a list.</summary>
    private const char Separator = '\n';

    /// <summary>Sorts after anything with which an id can go on.</summary>
    private static readonly string LastEnding = string.Concat(Enumerable.Repeat("\U0010FFFF", 200));

    private static readonly Comparer<byte[]> ByteOrder = Comparer<byte[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    public Task<bool> AddTenant(Tenant tenant, ApiKey firstKey, string keyHash) => database.Write(async sql =>
        await sql.Execute(
            "INSERT INTO tenants (uid, id, created) VALUES (@0, @1, @2) ON CONFLICT DO NOTHING", tenant.Uid, tenant.Id, tenant.Created) == 1
        && await AddKey(sql, tenant.Uid, firstKey, keyHash));

    public Task<Tenant?> FindTenant(string id) =>
        database.Read(sql => sql.First(ReadTenant, $"SELECT {TenantColumns} FROM tenants WHERE id = @0", id));

    public Task<Tenant?> FindTenant(Guid uid) =>
        database.Read(sql => sql.First(ReadTenant, $"SELECT {TenantColumns} FROM tenants WHERE uid = @0", uid));

    public Task<IReadOnlyList<Tenant>> ListTenants(string afterId, int limit) =>
        database.Read(sql =>
            sql.List(ReadTenant, $"SELECT {TenantColumns} FROM tenants WHERE id > @0 ORDER BY id LIMIT @1", afterId, limit));

    public Task SetQuotas(Guid tenant, Quotas quotas) => database.Write(sql => sql.Execute(
        "UPDATE tenants SET max_markets = @1, max_ranked_pairs = @2, max_requests_per_second = @3 WHERE uid = @0",
        tenant, quotas.Markets, quotas.RankedPairs, quotas.RequestsPerSecond));

    public Task<Usage> ReadUsage(Guid tenant) => database.Read(sql => sql.First(
        row => new Usage(row.GetInt64(0), row.GetInt64(1)),
        "SELECT COUNT(*), CAST(COALESCE(SUM(ranked_pairs), 0) AS bigint) FROM markets WHERE tenant = @0 AND first_version > 0",
        tenant));

    public Task<IReadOnlyList<byte[]>> FindSummaries(
        Guid tenant, string prefix, IReadOnlyList<string>? among, string afterId, int limit) =>
        database.Read<IReadOnlyList<byte[]>>(async sql =>
        {
            var ranges = among?.Where(id => id.StartsWith(prefix, StringComparison.Ordinal))
                .OrderBy(Encoding.UTF8.GetBytes, ByteOrder).Select(id => (id, id)) ?? [(prefix, prefix + LastEnding)];
            var found = new List<byte[]>();
            foreach (var (first, last) in ranges.TakeWhile(_ => found.Count < limit))
            {
                found.AddRange(await sql.List(
                    row => row.Bytes(0),
                    """
                    SELECT summary FROM markets WHERE tenant = @0 AND market > @1 AND market BETWEEN @2 AND @3 AND first_version > 0
                    ORDER BY market LIMIT @4
                    """,
                    tenant, afterId, first, last, limit));
            }

            return found;
        });

    public async Task DeleteTenant(Guid tenant)
    {
        await database.WriteAtLength(sql => sql.Execute("DELETE FROM tenants WHERE uid = @0", tenant));
        await database.Scrub();
    }

    public Task<bool> AddKey(Guid tenant, ApiKey key, string keyHash) => database.Write(sql => AddKey(sql, tenant, key, keyHash));

    public Task<Caller?> FindCaller(string keyHash) => database.Read(sql => sql.First(
        row =>
        {
            var key = ReadKey(row, 6);
            return new Caller(key.Name, key.Access, ReadTenant(row), key.Markets, key.Expires, key.Details);
        },
        $"SELECT {TenantColumns}, {KeyColumns} FROM api_keys JOIN tenants ON uid = tenant WHERE hash = @0",
        keyHash));

    public Task<IReadOnlyList<ApiKey>> ListKeys(Guid tenant, string afterName, int limit) => database.Read(sql => sql.List(
        row => ReadKey(row, 0),
        $"SELECT {KeyColumns} FROM api_keys WHERE tenant = @0 AND name > @1 ORDER BY name LIMIT @2",
        tenant, afterName, limit));

    public Task<bool> DeleteKey(Guid tenant, string name) =>
        database.Write(async sql => await sql.Execute("DELETE FROM api_keys WHERE tenant = @0 AND name = @1", tenant, name) == 1);

    public Task<string?> ReadSetting(string name) =>
        database.Read(sql => sql.First(row => row.GetString(0), "SELECT value FROM settings WHERE name = @0", name));

    public Task WriteSetting(string name, string value) => database.Write(sql =>
        sql.Execute("INSERT INTO settings VALUES (@0, @1) ON CONFLICT (name) DO UPDATE SET value = excluded.value", name, value));

    private static async Task<bool> AddKey(SqlSession sql, Guid tenant, ApiKey key, string keyHash) => await sql.Execute(
        """
        INSERT INTO api_keys (tenant, name, access, created, hash, markets, expires, details)
        SELECT uid, @1, @2, @3, @4, CAST(@5 AS text), CAST(@6 AS bigint), @7 FROM tenants WHERE uid = @0 ON CONFLICT DO NOTHING
        """,
        tenant, key.Name, (int)key.Access, key.Created, keyHash,
        key.Markets is { } markets ? string.Join(Separator, markets) : null, key.Expires, key.Details ? 1 : 0) == 1;

    private static ApiKey ReadKey(DbDataReader row, int first) => new(
        row.GetString(first),
        (Access)row.GetInt32(first + 1),
        row.Time(first + 2),
        row.TextOrNull(first + 3)?.Split(Separator).ToImmutableArray(),
        row.TimeOrNull(first + 4),
        row.GetInt32(first + 5) == 1);

    private static Tenant ReadTenant(DbDataReader row) =>
        new(row.Uid(0), row.GetString(1), row.Time(2), new(row.NumberOrNull(3), row.NumberOrNull(4), row.NumberOrNull(5)));
}
