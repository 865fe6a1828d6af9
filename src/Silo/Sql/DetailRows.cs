using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>The details of applicants, posts and groups. An erasure clears the applicant's details as any write would.</summary>
internal sealed class DetailRows : IMarketRows
{
    private const int RowsInAStatement = 100;

    private static readonly string PutOne = Put(1), PutMany = Put(RowsInAStatement);

    public IEnumerable<string> Tables => ["details"];

    public async Task Append(SqlSession sql, MarketKey key, MarketHead head, Commit commit)
    {
        foreach (var row in commit.Details.Where(row => row.Details is null))
        {
            await sql.Execute(
                "DELETE FROM details WHERE tenant = @0 AND market = @1 AND kind = @2 AND id = @3",
                key.Tenant, key.Market, (int)row.Subject.Kind, row.Subject.Id);
        }

        // Statements are kept for use again, so they come in only two sizes.
        var chunks = commit.Details.Where(row => row.Details is not null).Chunk(RowsInAStatement)
            .SelectMany(rows => rows.Length == RowsInAStatement ? [rows] : rows.Chunk(1));
        foreach (var rows in chunks)
        {
            await sql.Execute(
                rows.Length == 1 ? PutOne : PutMany,
                [key.Tenant, key.Market, .. rows.SelectMany(row => new object?[] { (int)row.Subject.Kind, row.Subject.Id, row.Details })]);
        }
    }

    private static string Put(int count)
    {
        var rows = Enumerable.Range(2, 3 * count).Chunk(3).Select(numbers => $"(@0, @1, @{string.Join(", @", numbers)})");
        return $"INSERT INTO details VALUES {string.Join(", ", rows)} "
            + "ON CONFLICT (tenant, market, kind, id) DO UPDATE SET details = excluded.details";
    }
}
