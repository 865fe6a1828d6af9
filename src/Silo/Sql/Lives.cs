using System.Data.Common;
using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>Which person had an id in each version. <see cref="ILinkStore"/> explains why.</summary>
internal sealed class Lives
{
    private const string Select = $"SELECT applicant, version, life FROM applicant_lives WHERE {SqlBatch.OfMarket}";

    private readonly ILookup<string, Row> rows;

    private Lives(IEnumerable<Row> rows) => this.rows = rows.ToLookup(row => row.Applicant);

    /// <summary>The ids that were ever deleted. Every other has had one life.</summary>
    public IEnumerable<string> Ids => rows.Select(id => id.Key);

    public static async Task<Lives> ReadAll(SqlSession sql, MarketKey key) => new(await sql.List(ReadRow, Select, key.Tenant, key.Market));

    public static async Task<Lives> Read(SqlSession sql, MarketKey key, IReadOnlyList<string> applicants) =>
        new(await sql.ListAmong(ReadRow, $"{Select} AND applicant IN {{ids}}", key, applicants));

    /// <summary>Whoever has one of these ids after this version is somebody else.</summary>
    public static Task End(SqlSession sql, MarketKey key, long version, IEnumerable<string> deleted) =>
        Add(sql, key, version, deleted.Select(id => (id, version)));

    /// <summary>Those whom a revert keeps or brings back are who they were at the version that it goes to.</summary>
    public static async Task Restore(SqlSession sql, MarketKey key, long version, RevertMark revert)
    {
        var lives = await ReadAll(sql, key);
        await Add(sql, key, version, lives.Ids
            .Where(id => lives.At(id, revert.To) != lives.At(id, version) && revert.IsPresent(id))
            .Select(id => (id, lives.At(id, revert.To))));
    }

    public long At(string applicant, long version) => rows[applicant].Where(row => row.From <= version).MaxBy(row => row.From)?.Life ?? 0;

    /// <summary>The last row of an absent id is its deletion, which began a life that nobody has yet.</summary>
    public long OfLastHolder(string applicant, bool isPresent) =>
        At(applicant, isPresent ? long.MaxValue : rows[applicant].Max(row => row.From) - 1);

    private static Task Add(SqlSession sql, MarketKey key, long version, IEnumerable<(string Id, long Life)> lives) => sql.Insert(
        key,
        "applicant_lives (tenant, market, applicant, version, life)",
        lives.Select(one => new object[] { one.Id, version, one.Life }),
        "DO NOTHING");

    private static Row ReadRow(DbDataReader row) => new(row.GetString(0), row.GetInt64(1), row.GetInt64(2));

    private sealed record Row(string Applicant, long From, long Life);
}
