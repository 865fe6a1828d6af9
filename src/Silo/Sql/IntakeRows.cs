using Rankmax.Grains;
using Rankmax.Grains.Interfaces;
using static Rankmax.Silo.SqlBatch;

namespace Rankmax.Silo;

/// <summary>Keeps links, mail and the terms of collecting in step with a market's journal.</summary>
internal sealed class IntakeRows : IMarketRows
{
    private static readonly string[] OfApplicants = ["applicant_lives", "links", "letters"];

    public IEnumerable<string> Tables => [.. OfApplicants, "mailings", "collecting"];

    public async Task Append(SqlSession sql, MarketKey key, MarketHead head, Commit commit)
    {
        if (commit.Written?.Changes is { } changes && changes.Any(change => change is DeleteApplicant))
        {
            await Lives.End(sql, key, head.Version, changes.OfType<DeleteApplicant>().Select(delete => delete.Id));
        }

        await Keep(sql, key, head.Version, commit.Intake);
    }

    public async Task Erase(SqlSession sql, MarketKey key, Erasure erasure)
    {
        foreach (var table in OfApplicants)
        {
            await sql.Execute($"DELETE FROM {table} WHERE {OfMarket} AND applicant = @2", key.Tenant, key.Market, erasure.Applicant);
        }
    }

    private static Task Keep(SqlSession sql, MarketKey key, long version, IntakeMark? mark) => mark switch
    {
        RevertMark revert => Lives.Restore(sql, key, version, revert),
        AnswerMark answer => sql.Execute(
            "UPDATE links SET answered = @1, blank = @2 WHERE token = @0", answer.Token, version, answer.IsBlank ? 1 : 0),
        CollectingMark { Terms: { } terms } => sql.Insert(
            key,
            "collecting (tenant, market, closes, least_posts, most_posts, ties, time_zone)",
            [[terms.Closes, terms.Least, terms.Most, terms.Ties ? 1 : 0, terms.TimeZone]],
            """
            (tenant, market) DO UPDATE SET closes = excluded.closes, least_posts = excluded.least_posts,
                most_posts = excluded.most_posts, ties = excluded.ties, time_zone = excluded.time_zone
            """),
        CollectingMark => sql.Execute($"DELETE FROM collecting WHERE {OfMarket}", key.Tenant, key.Market),
        _ => Task.CompletedTask,
    };
}
