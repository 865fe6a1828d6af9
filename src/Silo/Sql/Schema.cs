namespace Rankmax.Silo;

/// <summary>The tables, as a list of steps. A database records how many it has taken. A released step never changes.</summary>
public static class Schema
{
    /// <summary>Takes the missing steps. Call it in one transaction, under a lock if several silos share the database.</summary>
    /// <exception cref="NotSupportedException">A newer release wrote the database.</exception>
    public static async Task<int> Migrate(Database database, SqlSession session)
    {
        await session.Execute("CREATE TABLE IF NOT EXISTS schema_steps (step integer PRIMARY KEY)");
        var steps = Steps(database);
        for (var taken = await CheckVersion(database, session); taken < steps.Length; taken++)
        {
            await session.Execute(steps[taken]);
            await session.Execute("INSERT INTO schema_steps VALUES (@0)", taken + 1);
        }

        return steps.Length;
    }

    /// <summary>Returns how many steps the database has taken, and writes nothing.</summary>
    /// <exception cref="NotSupportedException">A newer release wrote the database.</exception>
    public static async Task<int> CheckVersion(Database database, SqlSession session)
    {
        var taken = await session.First(row => row.GetInt32(0), "SELECT COALESCE(MAX(step), 0) FROM schema_steps");
        var known = Version(database);
        return taken <= known
            ? taken
            : throw new NotSupportedException(
                $"The data has schema version {taken}, and this release knows up to version {known}. Upgrade rankmax. Nothing was changed.");
    }

    /// <summary>How many steps this release knows.</summary>
    internal static int Version(Database database) => Steps(database).Length;

    private static string[] Steps(Database database)
    {
        var (id, bytes) = (database.IdType, database.BytesType);
        const string OfMarket = "FOREIGN KEY (tenant, market) REFERENCES markets (tenant, market) ON DELETE CASCADE";
        return
        [
            $"""
            CREATE TABLE settings (name {id} PRIMARY KEY, value text NOT NULL);
            CREATE TABLE tenants (
                uid {id} PRIMARY KEY, id {id} NOT NULL UNIQUE, created bigint NOT NULL,
                max_markets bigint, max_ranked_pairs bigint, max_requests_per_second bigint);
            CREATE TABLE api_keys (
                tenant {id} NOT NULL REFERENCES tenants (uid) ON DELETE CASCADE, name {id} NOT NULL,
                access integer NOT NULL, created bigint NOT NULL, hash {id} NOT NULL UNIQUE,
                PRIMARY KEY (tenant, name));
            CREATE TABLE markets (
                tenant {id} NOT NULL REFERENCES tenants (uid) ON DELETE CASCADE, market {id} NOT NULL,
                first_version bigint NOT NULL, version bigint NOT NULL, ranked_pairs bigint NOT NULL, summary {bytes},
                PRIMARY KEY (tenant, market));
            CREATE TABLE journal (
                tenant {id} NOT NULL, market {id} NOT NULL, version bigint NOT NULL, entry {bytes} NOT NULL,
                PRIMARY KEY (tenant, market, version), {OfMarket});
            CREATE TABLE snapshots (
                tenant {id} NOT NULL, market {id} NOT NULL, version bigint NOT NULL, snapshot {bytes} NOT NULL,
                PRIMARY KEY (tenant, market), {OfMarket});
            CREATE TABLE receipts (
                tenant {id} NOT NULL, market {id} NOT NULL, key_hash {id} NOT NULL,
                fingerprint {bytes} NOT NULL, version bigint NOT NULL, expires bigint NOT NULL,
                PRIMARY KEY (tenant, market, key_hash), {OfMarket});
            CREATE INDEX receipts_by_expiry ON receipts (tenant, market, expires);
            """,
        ];
    }
}
