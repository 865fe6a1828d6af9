using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>The details of applicants, posts and groups. An erasure clears the applicant's details as any write would.</summary>
internal sealed class DetailRows : IMarketRows
{
    public IEnumerable<string> Tables => ["details"];

    public async Task Append(SqlSession sql, MarketKey key, MarketHead head, Commit commit)
    {
        foreach (var row in commit.Details.Where(row => row.Details is null))
        {
            await sql.Execute(
                "DELETE FROM details WHERE tenant = @0 AND market = @1 AND kind = @2 AND id = @3",
                key.Tenant, key.Market, (int)row.Subject.Kind, row.Subject.Id);
        }

        await sql.Insert(
            key,
            "details",
            commit.Details.Where(row => row.Details is not null)
                .Select(row => new object?[] { (int)row.Subject.Kind, row.Subject.Id, row.Details }),
            "(tenant, market, kind, id) DO UPDATE SET details = excluded.details");
    }
}
