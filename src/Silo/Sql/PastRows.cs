using Rankmax.Grains;
using Rankmax.Grains.Interfaces;
using static Rankmax.Silo.SqlBatch;

namespace Rankmax.Silo;

/// <summary>The journal, its snapshots and its receipts, as far as a deletion or an erasure changes them.</summary>
internal sealed class PastRows : IMarketRows
{
    public IEnumerable<string> Tables => ["journal", "snapshots", "earlier_snapshots", "erasures"];

    public async Task Erase(SqlSession sql, MarketKey key, Erasure erasure)
    {
        var (tenant, market, kept) = (key.Tenant, key.Market, erasure.Row);
        await sql.Execute(
            "INSERT INTO erasures VALUES (@0, @1, @2, @3, @4, @5)", tenant, market, kept.Version, kept.Alias, kept.Key, kept.Hash);
        foreach (var (version, entry) in erasure.Entries)
        {
            await sql.Execute($"UPDATE journal SET entry = @3 WHERE {OfMarket} AND version = @2", tenant, market, version, entry);
        }

        await sql.Execute($"DELETE FROM snapshots WHERE {OfMarket}", tenant, market);
        await sql.Execute($"DELETE FROM earlier_snapshots WHERE {OfMarket}", tenant, market);
        foreach (var (index, snapshot) in erasure.Snapshots.Index())
        {
            await sql.Execute(
                $"INSERT INTO {(index == 0 ? "snapshots" : "earlier_snapshots")} VALUES (@0, @1, @2, @3)",
                tenant, market, snapshot.Version, snapshot.Bytes);
        }

        var theirs = erasure.Entries.Select(entry => entry.Key).Append(kept.Version).ToHashSet();
        var receipts = await sql.List(
            row => (Key: row.GetString(0), Fingerprint: row.Bytes(1), Version: row.GetInt64(2)),
            $"SELECT key_hash, fingerprint, version FROM receipts WHERE {OfMarket}",
            tenant, market);
        foreach (var receipt in receipts.Where(receipt => theirs.Contains(receipt.Version)))
        {
            await sql.Execute(
                $"UPDATE receipts SET fingerprint = @3 WHERE {OfMarket} AND key_hash = @2",
                tenant, market, receipt.Key, erasure.Seal(receipt.Fingerprint));
        }
    }
}
