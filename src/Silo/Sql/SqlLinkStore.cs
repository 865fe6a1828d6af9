using System.Data.Common;
using Rankmax.Grains;
using Rankmax.Grains.Interfaces;
using static Rankmax.Silo.SqlBatch;

namespace Rankmax.Silo;

public sealed class SqlLinkStore(Database database) : ILinkStore
{
    private const string IsPresentLife = """
        life = COALESCE((
            SELECT lives.life FROM applicant_lives AS lives
            WHERE lives.tenant = @0 AND lives.market = @1 AND lives.applicant = links.applicant ORDER BY lives.version DESC LIMIT 1), 0)
        """;

    private const string Links = $"SELECT applicant, token, answered, blank FROM links WHERE {OfMarket} AND {IsPresentLife}";

    public Task<MarketKey?> FindMarket(string token) => database.Read(sql => sql.First<MarketKey?>(
        row => new(Guid.Parse(row.GetString(0)), row.GetString(1)), "SELECT tenant, market FROM links WHERE token = @0", token));

    public Task<StoredLink?> FindLink(MarketKey key, string token) =>
        database.Read(sql => sql.First(ReadLink, $"{Links} AND token = @2", key.Tenant, key.Market, token));

    public async Task<bool> IsSameSince(MarketKey key, string applicant, long version)
    {
        var lives = await database.Read(sql => Lives.Read(sql, key, [applicant]));
        return lives.At(applicant, version) == lives.At(applicant, long.MaxValue);
    }

    public async Task<IReadOnlyList<string>> ListPassedOn(MarketKey key, long version, long later, Predicate<string> isPresent)
    {
        var lives = await database.Read(sql => Lives.ReadAll(sql, key));
        return
        [
            .. lives.Ids.Where(id =>
                lives.At(id, version) is var life && life != lives.At(id, later) && life != lives.OfLastHolder(id, isPresent(id))),
        ];
    }

    public Task<IReadOnlyList<StoredLink>> ReadLinks(MarketKey key, IReadOnlyList<string>? applicants) => database.Read(sql =>
        applicants is null
            ? sql.List(ReadLink, Links, key.Tenant, key.Market)
            : sql.ListAmong(ReadLink, $"{Links} AND applicant IN {{ids}}", key, applicants));

    public Task<bool> MakeLinks(MarketKey key, MarketHead expected, IReadOnlyList<string> applicants) => database.Write(async sql =>
    {
        if (!await sql.Hold(key, expected))
        {
            return false;
        }

        var lives = await Lives.Read(sql, key, applicants);
        await sql.Insert(
            key,
            "links (tenant, market, applicant, life, token, answered, blank)",
            applicants.Select(id => new object[] { id, lives.At(id, long.MaxValue), LinkToken.Make(), 0L, 0 }),
            "(tenant, market, applicant, life) DO UPDATE SET token = COALESCE(links.token, excluded.token)");
        return true;
    });

    public Task EndLinks(MarketKey key, string? applicant) => applicant is null
        ? database.WriteAtLength(sql => sql.Execute($"UPDATE links SET token = NULL WHERE {OfMarket}", key.Tenant, key.Market))
        : database.Write(sql =>
            sql.Execute($"UPDATE links SET token = NULL WHERE {OfMarket} AND applicant = @2", key.Tenant, key.Market, applicant));

    public Task<CollectingTerms?> ReadTerms(MarketKey key) => database.Read(sql => sql.First(
        row => new CollectingTerms(
            row.NumberOrNull(0) is { } closes ? DateTimeOffset.FromUnixTimeMilliseconds(closes) : null,
            (int?)row.NumberOrNull(1),
            (int?)row.NumberOrNull(2),
            row.GetInt32(3) == 1,
            row.TextOrNull(4)),
        $"SELECT closes, least_posts, most_posts, ties, time_zone FROM collecting WHERE {OfMarket}",
        key.Tenant, key.Market));

    private static StoredLink ReadLink(DbDataReader row) => new(row.GetString(0), row.TextOrNull(1), row.GetInt64(2), row.GetInt32(3) == 1);
}
