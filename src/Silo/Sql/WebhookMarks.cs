using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>
/// The part of a market's commit that leaves each of the tenant's webhooks owed something. Being in the same transaction, it
/// cannot be lost. Each method returns the webhooks that can go ahead once that has committed.
/// </summary>
internal static class WebhookMarks
{
    private const string Insert = """
        INSERT INTO webhook_cursors (tenant, webhook, market, first_version, sent, latest, deleted, failures, due)
        SELECT tenant, webhook, @1, @2, @3, @4, CAST(@5 AS bigint), 0, @6 FROM webhooks WHERE tenant = @0 ORDER BY webhook
        ON CONFLICT (tenant, market, webhook, first_version) DO UPDATE SET
        """;

    public static Task<WebhookKey[]> OfEntry(SqlSession sql, MarketKey key, MarketHead head) =>
        Mark(sql, $"{Insert} latest = excluded.latest RETURNING webhook, failures", key, head, head.Version - 1, null);

    /// <summary>The market's entries go with it, so those that are unsent are skipped.</summary>
    public static Task<WebhookKey[]> OfDeletion(SqlSession sql, MarketKey key, MarketHead last) => Mark(
        sql,
        $"""
        {Insert} sent = excluded.sent, latest = excluded.latest, deleted = excluded.deleted, failures = 0, due = excluded.due
        RETURNING webhook, failures
        """,
        key, last, last.Version, DateTimeOffset.UtcNow);

    private static async Task<WebhookKey[]> Mark(
        SqlSession sql, string statement, MarketKey key, MarketHead head, long sent, DateTimeOffset? deleted)
    {
        var marked = await sql.List(
            row => (Webhook: row.GetString(0), Failures: row.GetInt32(1)),
            statement,
            key.Tenant, key.Market, head.FirstVersion, sent, head.Version, deleted, DateTimeOffset.UtcNow);
        return [.. marked.Where(cursor => cursor.Failures == 0).Select(cursor => new WebhookKey(key.Tenant, cursor.Webhook))];
    }
}
