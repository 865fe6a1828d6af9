using System.Data.Common;
using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>Statements about many rows of one market, which name its tenant as @0 and its id as @1.</summary>
internal static class SqlBatch
{
    public const string OfMarket = "tenant = @0 AND market = @1";

    private const int Rows = 100;

    /// <summary>Locks the market's row against other writers, and says whether its head is as expected.</summary>
    public static async Task<bool> Hold(this SqlSession sql, MarketKey key, MarketHead expected) => await sql.Execute(
        $"UPDATE markets SET version = version WHERE {OfMarket} AND first_version = @2 AND version = @3",
        key.Tenant, key.Market, expected.FirstVersion, expected.Version) == 1;

    /// <summary>Inserts rows, each given without its tenant and market. A session keeps each statement, so there are two sizes.</summary>
    public static async Task Insert(this SqlSession sql, MarketKey key, string into, IEnumerable<object?[]> rows, string onConflict)
    {
        foreach (var chunk in rows.Chunk(Rows).SelectMany(chunk => chunk.Length == Rows ? [chunk] : chunk.Chunk(1)))
        {
            var tuples = Enumerable.Range(2, chunk.Length * chunk[0].Length).Chunk(chunk[0].Length)
                .Select(numbers => $"(@0, @1, @{string.Join(", @", numbers)})");
            await sql.Execute(
                $"INSERT INTO {into} VALUES {string.Join(", ", tuples)} ON CONFLICT {onConflict}",
                [key.Tenant, key.Market, .. chunk.SelectMany(row => row)]);
        }
    }

    /// <summary>Runs a query in which <c>{ids}</c> stands for a list of ids.</summary>
    public static async Task<IReadOnlyList<T>> ListAmong<T>(
        this SqlSession sql, Func<DbDataReader, T> read, string query, MarketKey key, IReadOnlyList<string> ids)
    {
        var (found, size) = (new List<T>(), ids.Count == 1 ? 1 : Rows);
        var statement = query.Replace("{ids}", $"(@{string.Join(", @", Enumerable.Range(2, size))})", StringComparison.Ordinal);
        foreach (var chunk in ids.Chunk(size))
        {
            found.AddRange(await sql.List(read, statement, [key.Tenant, key.Market, .. chunk, .. Enumerable.Repeat("", size - chunk.Length)]));
        }

        return found;
    }
}
