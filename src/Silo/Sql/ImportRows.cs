using Rankmax.Grains;
using Rankmax.Grains.Interfaces;
using static Rankmax.Silo.SqlBatch;

namespace Rankmax.Silo;

/// <summary>What the latest imports stated. Those before the last serve a revert, and each is as large as the market.</summary>
internal sealed class ImportRows : IMarketRows
{
    private const int Kept = 10;

    public IEnumerable<string> Tables => ["imports"];

    public async Task Append(SqlSession sql, MarketKey key, MarketHead head, Commit commit)
    {
        if (commit.Import is { } memory)
        {
            await sql.Execute("INSERT INTO imports VALUES (@0, @1, @2, @3)", key.Tenant, key.Market, head.Version, memory);
            await sql.Execute(
                $"""
                DELETE FROM imports WHERE {OfMarket}
                AND version <= (SELECT version FROM imports WHERE {OfMarket} ORDER BY version DESC LIMIT 1 OFFSET @2)
                """,
                key.Tenant, key.Market, Kept);
        }
    }

    public async Task Erase(SqlSession sql, MarketKey key, Erasure erasure)
    {
        foreach (var (version, memory) in erasure.Imports)
        {
            await sql.Execute($"UPDATE imports SET memory = @3 WHERE {OfMarket} AND version = @2", key.Tenant, key.Market, version, memory);
        }
    }
}
