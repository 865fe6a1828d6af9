using Rankmax.Grains;
using Rankmax.Grains.Interfaces;
using static Rankmax.Silo.SqlBatch;

namespace Rankmax.Silo;

/// <summary>Every write begins by updating the market's row, which both checks the head and locks out other writers.</summary>
public sealed class SqlMarketStore(Database database, WebhookBell? bell = null) : IMarketStore
{
    private const int JournalPageBytes = 4 << 20;
    private const int LargeWriteBytes = 1 << 20;

    /// <summary>Storing a row takes about as long as this many more bytes would.</summary>
    private const int DetailRowBytes = 500;

    private static readonly IMarketRows[] Features = [new PastRows(), new DetailRows(), new ImportRows(), new IntakeRows()];

    public bool IsShared => database.IsShared;

    public Task<MarketHead> ReadHead(MarketKey key) => database.Read(sql => sql.First(
        row => new MarketHead(row.GetInt64(0), row.GetInt64(1)),
        $"SELECT first_version, version FROM markets WHERE {OfMarket}",
        key.Tenant, key.Market));

    public Task<(MarketHead Head, byte[]? Summary)> ReadSummary(MarketKey key) => database.Read(sql => sql.First(
        row => (new MarketHead(row.GetInt64(0), row.GetInt64(1)), row.GetValue(2) as byte[]),
        $"SELECT first_version, version, summary FROM markets WHERE {OfMarket}",
        key.Tenant, key.Market));

    public async Task<bool> Append(MarketKey key, MarketHead expected, Commit commit)
    {
        var size = commit.Erasure is null
            ? commit.Entry.LongLength + (commit.Import?.Length ?? 0)
                + commit.Details.Sum(row => DetailRowBytes + (row.Details?.Length ?? 0L))
            : long.MaxValue;
        var moved = await Announce(Write(size, sql => Append(sql, key, expected, commit)));
        if (commit.Erasure is not null)
        {
            await database.Scrub();
        }

        return moved;
    }

    public async Task<bool> Delete(MarketKey key, MarketHead expected, Receipt? receipt)
    {
        var deleted = await Announce(database.WriteAtLength(async sql =>
        {
            if (!await MoveHead(sql, key, expected, expected with { FirstVersion = 0 }, null))
            {
                return null;
            }

            foreach (var table in Features.SelectMany(feature => feature.Tables))
            {
                await sql.Execute($"DELETE FROM {table} WHERE {OfMarket}", key.Tenant, key.Market);
            }

            await sql.Execute($"DELETE FROM receipts WHERE {OfMarket} AND version > 0", key.Tenant, key.Market);
            await Keep(sql, key, receipt);
            return await WebhookMarks.OfDeletion(sql, key, expected);
        }));
        await database.Scrub();
        return deleted;
    }

    /// <summary>The page is cut by the records' lengths, since a server sends all that it was asked for, read or not.</summary>
    public Task<IReadOnlyList<byte[]>> ReadJournal(MarketKey key, long first, long last) => database.Read(sql => sql.List(
        row => row.Bytes(0),
        $"""
        SELECT entry FROM journal WHERE {OfMarket} AND version BETWEEN @2 AND (
            SELECT MAX(version) FROM (
                SELECT version, SUM(bytes) OVER (ORDER BY version) - bytes AS bytes_before
                FROM (SELECT version, LENGTH(entry) AS bytes FROM journal WHERE {OfMarket} AND version BETWEEN @2 AND @3) AS sizes) AS page
            WHERE bytes_before <= @4)
        ORDER BY version
        """,
        key.Tenant, key.Market, first, Math.Min(last, first + 999), JournalPageBytes));

    public Task<Receipt?> FindReceipt(MarketKey key, string keyHash) => database.Read(sql => sql.First(
        row => new Receipt(keyHash, row.Bytes(0), row.GetInt64(1), row.Time(2)),
        $"SELECT fingerprint, version, expires FROM receipts WHERE {OfMarket} AND key_hash = @2",
        key.Tenant, key.Market, keyHash));

    /// <summary>It asks for the latest first. If a writer replaces that meanwhile, it is among the earlier ones by then.</summary>
    public Task<MarketSnapshot?> ReadSnapshot(MarketKey key, long atMost = long.MaxValue) => database.Read(async sql =>
    {
        Task<MarketSnapshot?> From(string table) => sql.First(
            row => new MarketSnapshot { Bytes = row.Bytes(0), Version = row.GetInt64(1) },
            $"SELECT snapshot, version FROM {table} WHERE {OfMarket} AND version <= @2 ORDER BY version DESC LIMIT 1",
            key.Tenant, key.Market, atMost);
        return await From("snapshots") ?? await From("earlier_snapshots");
    });

    public Task<long> FindSnapshot(MarketKey key, long atMost) => database.Read(sql => sql.First(
        row => row.GetInt64(0),
        $"""
        SELECT COALESCE(
            (SELECT version FROM snapshots WHERE {OfMarket} AND version <= @2),
            (SELECT MAX(version) FROM earlier_snapshots WHERE {OfMarket} AND version <= @2),
            0)
        """,
        key.Tenant, key.Market, atMost));

    public Task WriteSnapshot(MarketKey key, MarketSnapshot snapshot, DateTimeOffset now) => Write(snapshot.Bytes.Length, async sql =>
    {
        var belongs = await Lock(sql, key, snapshot.Version, snapshot.Version);
        if (belongs)
        {
            await sql.Execute(
                $"INSERT INTO earlier_snapshots SELECT * FROM snapshots WHERE {OfMarket} AND version < @2 ON CONFLICT DO NOTHING",
                key.Tenant, key.Market, snapshot.Version);
            await sql.Execute(
                """
                INSERT INTO snapshots VALUES (@0, @1, @2, @3) ON CONFLICT (tenant, market)
                DO UPDATE SET version = excluded.version, snapshot = excluded.snapshot WHERE snapshots.version <= excluded.version
                """,
                key.Tenant, key.Market, snapshot.Version, snapshot.Bytes);
            await sql.Execute($"DELETE FROM receipts WHERE {OfMarket} AND expires < @2", key.Tenant, key.Market, now);
        }

        return belongs;
    });

    public Task KeepEarlierSnapshot(MarketKey key, MarketSnapshot snapshot, long readAt) => Write(snapshot.Bytes.Length, async sql =>
        await Lock(sql, key, snapshot.Version, readAt) && await sql.Execute(
            """
            INSERT INTO earlier_snapshots VALUES (@0, @1, @2, @3)
            ON CONFLICT (tenant, market, version) DO UPDATE SET snapshot = excluded.snapshot
            """,
            key.Tenant, key.Market, snapshot.Version, snapshot.Bytes) == 1);

    public Task<IReadOnlyList<DetailRow>> ReadDetails(MarketKey key) => database.Read(sql => sql.List(
        row => new DetailRow(new((ItemKind)row.GetInt32(1), row.GetString(2)), row.Bytes(0)),
        $"SELECT details, kind, id FROM details WHERE {OfMarket}",
        key.Tenant, key.Market));

    public Task<ImportRow?> ReadImport(MarketKey key, long atMost) => database.Read(sql => sql.First(
        row => new ImportRow(row.GetInt64(1), row.Bytes(0)),
        $"SELECT memory, version FROM imports WHERE {OfMarket} AND version <= @2 ORDER BY version DESC LIMIT 1",
        key.Tenant, key.Market, atMost));

    public Task<IReadOnlyList<ErasedRow>> ReadErasures(MarketKey key) => database.Read(sql => sql.List(
        row => new ErasedRow(row.GetInt64(1), row.GetString(2), row.Bytes(0), row.GetString(3)),
        $"SELECT hash_key, version, alias, hash FROM erasures WHERE {OfMarket} ORDER BY version",
        key.Tenant, key.Market));

    public Task<IReadOnlyList<byte[]>> ListSummaries(Guid tenant, string afterId, int limit) => database.Read(sql => sql.List(
        row => row.Bytes(0),
        "SELECT summary FROM markets WHERE tenant = @0 AND market > @1 AND first_version > 0 ORDER BY market LIMIT @2",
        tenant, afterId, limit));

    /// <summary>Wakes the webhooks that a write returns. It returns null if the head was not as expected, and then this is false.</summary>
    private async Task<bool> Announce(Task<WebhookKey[]?> write)
    {
        var owed = await write;
        bell?.Ring(owed ?? []);
        return owed is not null;
    }

    private Task<T> Write<T>(long bytes, Func<SqlSession, Task<T>> work) =>
        bytes > LargeWriteBytes ? database.WriteAtLength(work) : database.Write(work);

    private static async Task<WebhookKey[]?> Append(SqlSession sql, MarketKey key, MarketHead expected, Commit commit)
    {
        var moved = expected == default
            ? await sql.Execute(
                "INSERT INTO markets SELECT uid, @1, 1, 1, @2, @3 FROM tenants WHERE uid = @0 ON CONFLICT DO NOTHING",
                key.Tenant, key.Market, commit.RankedPairs, commit.Summary) == 1
            : await MoveHead(sql, key, expected, expected.Next, commit);
        if (!moved)
        {
            return null;
        }

        await sql.Execute("INSERT INTO journal VALUES (@0, @1, @2, @3)", key.Tenant, key.Market, expected.Next.Version, commit.Entry);
        await Keep(sql, key, commit.Receipt);
        foreach (var feature in Features)
        {
            await feature.Append(sql, key, expected.Next, commit);
            await (commit.Erasure is { } erasure ? feature.Erase(sql, key, erasure) : Task.CompletedTask);
        }

        return await WebhookMarks.OfEntry(sql, key, expected.Next);
    }

    /// <summary>
    /// Locks the market for a snapshot of one of its versions. Erasures are looked for only then, so that one whose commit
    /// this waited for is seen.
    /// </summary>
    private static async Task<bool> Lock(SqlSession sql, MarketKey key, long version, long readAt) =>
        await sql.Execute(
            $"UPDATE markets SET version = version WHERE {OfMarket} AND first_version > 0 AND @2 BETWEEN first_version AND version",
            key.Tenant, key.Market, version) == 1
        && !await sql.First(_ => true, $"SELECT 1 FROM erasures WHERE {OfMarket} AND version > @2", key.Tenant, key.Market, readAt);

    private static async Task<bool> MoveHead(SqlSession sql, MarketKey key, MarketHead from, MarketHead to, Commit? commit) =>
        await sql.Execute(
            $"""
            UPDATE markets SET first_version = @4, version = @5, ranked_pairs = @6, summary = @7
            WHERE {OfMarket} AND first_version = @2 AND version = @3
            """,
            key.Tenant, key.Market, from.FirstVersion, from.Version, to.FirstVersion, to.Version,
            commit?.RankedPairs ?? 0, commit?.Summary) == 1;

    private static Task Keep(SqlSession sql, MarketKey key, Receipt? receipt) => receipt is null
        ? Task.CompletedTask
        : sql.Execute(
            """
            INSERT INTO receipts VALUES (@0, @1, @2, @3, @4, @5) ON CONFLICT (tenant, market, key_hash)
            DO UPDATE SET fingerprint = excluded.fingerprint, version = excluded.version, expires = excluded.expires
            """,
            key.Tenant, key.Market, receipt.KeyHash, receipt.Fingerprint, receipt.Version, receipt.Expires);
}
