using System.Data.Common;
using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

public sealed class SqlTenantStore(Database database) : ITenantStore
{
    private const string TenantColumns = "uid, id, tenants.created, max_markets, max_ranked_pairs, max_requests_per_second";

    public Task<bool> AddTenant(Tenant tenant, ApiKey firstKey, string keyHash) => database.Write(async sql =>
        await sql.Execute(
            "INSERT INTO tenants (uid, id, created) VALUES (@0, @1, @2) ON CONFLICT DO NOTHING",
            tenant.Uid,
            tenant.Id,
            tenant.Created) == 1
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

    public async Task DeleteTenant(Guid tenant)
    {
        await database.WriteAtLength(sql => sql.Execute("DELETE FROM tenants WHERE uid = @0", tenant));
        await database.Scrub();
    }

    public Task<bool> AddKey(Guid tenant, ApiKey key, string keyHash) => database.Write(sql => AddKey(sql, tenant, key, keyHash));

    public Task<Caller?> FindCaller(string keyHash) => database.Read(sql => sql.First(
        row => new Caller(row.GetString(6), (Access)row.GetInt32(7), ReadTenant(row)),
        $"SELECT {TenantColumns}, name, access FROM api_keys JOIN tenants ON uid = tenant WHERE hash = @0",
        keyHash));

    public Task<IReadOnlyList<ApiKey>> ListKeys(Guid tenant, string afterName, int limit) => database.Read(sql => sql.List(
        row => new ApiKey(row.GetString(0), (Access)row.GetInt32(1), DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(2))),
        "SELECT name, access, created FROM api_keys WHERE tenant = @0 AND name > @1 ORDER BY name LIMIT @2",
        tenant, afterName, limit));

    public Task<bool> DeleteKey(Guid tenant, string name) =>
        database.Write(async sql => await sql.Execute("DELETE FROM api_keys WHERE tenant = @0 AND name = @1", tenant, name) == 1);

    public Task<string?> ReadSetting(string name) =>
        database.Read(sql => sql.First(row => row.GetString(0), "SELECT value FROM settings WHERE name = @0", name));

    public Task WriteSetting(string name, string value) => database.Write(sql =>
        sql.Execute("INSERT INTO settings VALUES (@0, @1) ON CONFLICT (name) DO UPDATE SET value = excluded.value", name, value));

    private static async Task<bool> AddKey(SqlSession sql, Guid tenant, ApiKey key, string keyHash) => await sql.Execute(
        "INSERT INTO api_keys SELECT uid, @1, @2, @3, @4 FROM tenants WHERE uid = @0 ON CONFLICT DO NOTHING",
        tenant, key.Name, (int)key.Access, key.Created, keyHash) == 1;

    private static Tenant ReadTenant(DbDataReader row)
    {
        long? Quota(int column) => row.IsDBNull(column) ? null : row.GetInt64(column);
        return new(
            Guid.Parse(row.GetString(0)),
            row.GetString(1),
            DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(2)),
            new(Quota(3), Quota(4), Quota(5)));
    }
}
