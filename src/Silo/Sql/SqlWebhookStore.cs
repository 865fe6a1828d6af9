using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>Every transaction locks a webhook, its deliveries and its cursors in that order, so that none can deadlock.</summary>
public sealed class SqlWebhookStore(Database database) : IWebhookStore
{
    private const string OfWebhook = "tenant = @0 AND webhook = @1";
    private const string OfCursor = $"{OfWebhook} AND market = @2 AND first_version = @3";
    private const string AsItWasRead = $"{OfCursor} AND sent = @4 AND COALESCE(deleted, 0) = @5";

    private const string IsEarliest = """
        NOT EXISTS (
            SELECT 1 FROM webhook_cursors e
            WHERE e.tenant = c.tenant AND e.market = c.market AND e.webhook = c.webhook AND e.first_version < c.first_version)
        """;

    public Task<bool> Add(Guid tenant, Webhook webhook) => database.Write(async sql => await sql.Execute(
        "INSERT INTO webhooks (tenant, webhook, url, created, secret) SELECT uid, @1, @2, @3, @4 FROM tenants WHERE uid = @0",
        tenant, webhook.Id, webhook.Url, webhook.Created, webhook.Secret) == 1);

    public Task<IReadOnlyList<Webhook>> List(Guid tenant) => database.Read(sql => sql.List(
        row => new Webhook(row.GetString(0), row.GetString(1), row.Time(2), row.GetInt64(3), row.TimeOrNull(4)),
        """
        SELECT w.webhook, url, created,
            CAST(COALESCE(SUM(CASE WHEN deleted IS NULL THEN latest - sent ELSE 1 END), 0) AS bigint),
            MIN(CASE WHEN failures > 0 THEN due END)
        FROM webhooks w LEFT JOIN webhook_cursors c ON c.tenant = w.tenant AND c.webhook = w.webhook
        WHERE w.tenant = @0 GROUP BY w.webhook, url, created ORDER BY w.webhook
        """,
        tenant));

    public Task<Receiver?> FindReceiver(WebhookKey key) => database.Read(sql => sql.First(
        row => new Receiver(new(row.GetString(0)), row.GetString(1), row.TextOrNull(2), row.TimeOrNull(3)),
        $"SELECT url, secret, old_secret, old_secret_expires FROM webhooks WHERE {OfWebhook}",
        key.Tenant, key.Webhook));

    public Task Delete(WebhookKey key) => database.WriteAtLength(async sql =>
        await sql.Execute($"DELETE FROM webhooks WHERE {OfWebhook}", key.Tenant, key.Webhook)
        + await sql.Execute($"DELETE FROM webhook_cursors WHERE {OfWebhook}", key.Tenant, key.Webhook));

    public Task RotateSecret(WebhookKey key, string secret, DateTimeOffset oldExpires) => database.Write(sql => sql.Execute(
        $"UPDATE webhooks SET old_secret = secret, secret = @2, old_secret_expires = @3 WHERE {OfWebhook}",
        key.Tenant, key.Webhook, secret, oldExpires));

    public Task<IReadOnlyList<WebhookKey>> ListOwed(DateTimeOffset now) => database.Read(sql => sql.List(
        row => new WebhookKey(row.Uid(0), row.GetString(1)),
        $"SELECT DISTINCT tenant, webhook FROM webhook_cursors c WHERE due <= @0 AND {IsEarliest}",
        now));

    public Task<IReadOnlyList<Cursor>> ListDue(WebhookKey key, DateTimeOffset now, int limit) => database.Read(sql => sql.List(
        row => new Cursor(key, row.GetString(0), row.GetInt64(1), row.GetInt64(2), row.TimeOrNull(3), row.GetInt32(4), row.GetInt64(5)),
        $"""
        SELECT market, first_version, sent, deleted, failures, CAST(COALESCE(
            (SELECT LENGTH(entry) FROM journal j WHERE j.tenant = c.tenant AND j.market = c.market AND j.version = c.sent + 1),
            0) AS bigint)
        FROM webhook_cursors c WHERE {OfWebhook} AND due <= @2 AND {IsEarliest} ORDER BY due LIMIT @3
        """,
        key.Tenant, key.Webhook, now, limit));

    public Task Advance(Cursor cursor, Delivery delivery, DateTimeOffset happened) => database.Write(async sql =>
    {
        await Note(sql, cursor, delivery, happened);
        var done = await sql.Execute(
            $"DELETE FROM webhook_cursors WHERE {AsItWasRead} AND latest <= @6", [.. Naming(cursor), cursor.Version]) == 1;

        // It is due from now, and so goes behind the markets that have waited.
        return done || await sql.Execute(
            $"UPDATE webhook_cursors SET sent = @6, failures = 0, due = @7 WHERE {AsItWasRead}",
            [.. Naming(cursor), cursor.Version, delivery.Attempted]) == 1;
    });

    public Task<bool> Postpone(Cursor cursor, Delivery? delivery, DateTimeOffset happened, DateTimeOffset due) =>
        database.Write(async sql =>
        {
            await (delivery is null ? Task.CompletedTask : Note(sql, cursor, delivery, happened));
            return await sql.Execute(
                $"UPDATE webhook_cursors SET failures = failures + 1, due = @6 WHERE {AsItWasRead}", [.. Naming(cursor), due]) == 1;
        });

    public Task Hasten(WebhookKey key, DateTimeOffset now) => database.Write(async sql =>
        await sql.Execute($"UPDATE webhooks SET created = created WHERE {OfWebhook}", key.Tenant, key.Webhook)
        + await sql.Execute($"UPDATE webhook_cursors SET due = @2 WHERE {OfWebhook} AND due > @2", key.Tenant, key.Webhook, now));

    public Task<bool?> Rewind(WebhookKey key, string delivery, DateTimeOffset now) => database.Write<bool?>(async sql =>
    {
        var earlier = await sql.First(
            row => new Cursor(
                key, row.GetString(0), row.GetInt64(1), row.GetInt64(2),
                row.GetString(3) == WebhookEvent.Deleted ? row.TimeOrNull(4) : null, 0, 0),
            $"SELECT market, first_version, version, type, happened FROM webhook_deliveries WHERE {OfWebhook} AND id = @2",
            key.Tenant, key.Webhook, delivery);
        if (earlier is null)
        {
            return null;
        }

        // The market's row is locked as a write locks it, so that its head stays as it is read here.
        var head = (await sql.List(
            row => new MarketHead(row.GetInt64(0), row.GetInt64(1)),
            "UPDATE markets SET version = version WHERE tenant = @0 AND market = @1 RETURNING first_version, version",
            key.Tenant, earlier.Market)).SingleOrDefault();
        var (applies, sent) = earlier.Deleted is null
            ? (head.FirstVersion == earlier.FirstVersion, earlier.Sent - 1)
            : (head == new MarketHead(0, earlier.Sent), earlier.Sent);
        return applies && await sql.Execute(
            """
            INSERT INTO webhook_cursors (tenant, webhook, market, first_version, sent, latest, deleted, failures, due)
            VALUES (@0, @1, @2, @3, @4, @5, CAST(@6 AS bigint), 0, @7) ON CONFLICT (tenant, market, webhook, first_version)
            DO UPDATE SET failures = 0, due = excluded.due,
                sent = CASE WHEN excluded.sent < webhook_cursors.sent THEN excluded.sent ELSE webhook_cursors.sent END
            """,
            key.Tenant, key.Webhook, earlier.Market, earlier.FirstVersion, sent, head.Version, earlier.Deleted, now) == 1;
    });

    public Task<IReadOnlyList<Delivery>> ListDeliveries(WebhookKey key, long skip, int limit) => database.Read(sql => sql.List(
        row => new Delivery(
            row.GetString(0), row.GetString(1), row.GetString(2), row.GetInt64(3), row.GetInt32(4), row.Time(5),
            row.IsDBNull(6) ? null : row.GetInt32(6), row.TextOrNull(7)),
        $"""
        SELECT id, type, market, version, attempts, attempted, status, failure FROM webhook_deliveries WHERE {OfWebhook}
        ORDER BY attempted DESC, version DESC, id LIMIT @2 OFFSET @3
        """,
        key.Tenant, key.Webhook, limit, skip));

    public Task TrimDeliveries(WebhookKey key, int keep) => database.Write(sql => sql.Execute(
        $"""
        DELETE FROM webhook_deliveries WHERE {OfWebhook} AND attempted < (
            SELECT attempted FROM webhook_deliveries WHERE {OfWebhook} ORDER BY attempted DESC LIMIT 1 OFFSET @2)
        """,
        key.Tenant, key.Webhook, keep - 1));

    /// <summary>The arguments of <see cref="AsItWasRead"/>.</summary>
    private static object?[] Naming(Cursor cursor) =>
    [
        cursor.Key.Tenant, cursor.Key.Webhook, cursor.Market, cursor.FirstVersion, cursor.Sent,
        cursor.Deleted ?? DateTimeOffset.UnixEpoch,
    ];

    private static Task<int> Note(SqlSession sql, Cursor cursor, Delivery delivery, DateTimeOffset happened) => sql.Execute(
        $"""
        INSERT INTO webhook_deliveries (
            tenant, webhook, id, market, first_version, version, type, happened, attempts, attempted, status, failure)
        SELECT tenant, webhook, @2, @3, @4, @5, @6, @7, 1, @8, CAST(@9 AS integer), CAST(@10 AS text) FROM webhooks WHERE {OfWebhook}
        ON CONFLICT (tenant, webhook, id) DO UPDATE SET attempts = webhook_deliveries.attempts + 1,
            attempted = excluded.attempted, status = excluded.status, failure = excluded.failure
        """,
        cursor.Key.Tenant, cursor.Key.Webhook, delivery.Id, cursor.Market, cursor.FirstVersion, delivery.Version, delivery.Type,
        happened, delivery.Attempted, delivery.Status, delivery.Failure);
}
