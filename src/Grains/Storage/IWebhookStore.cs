using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// Durable storage for webhooks and their cursors, on the same terms as <see cref="IMarketStore"/>, whose commits raise the
/// cursors' ends. A cursor exists only while its webhook is owed something, so an idle market has none.
/// </summary>
public interface IWebhookStore
{
    /// <summary>False if the tenant is gone.</summary>
    Task<bool> Add(Guid tenant, Webhook webhook);

    Task<IReadOnlyList<Webhook>> List(Guid tenant);

    Task<Receiver?> FindReceiver(WebhookKey key);

    /// <summary>Erases the webhook with its cursors and deliveries.</summary>
    Task Delete(WebhookKey key);

    Task RotateSecret(WebhookKey key, string secret, DateTimeOffset oldExpires);

    /// <summary>The webhooks of all tenants that have a cursor due.</summary>
    Task<IReadOnlyList<WebhookKey>> ListOwed(DateTimeOffset now);

    /// <summary>The cursors that have been due longest. Of a market that was deleted and made again, the earlier comes first.</summary>
    Task<IReadOnlyList<Cursor>> ListDue(WebhookKey key, DateTimeOffset now, int limit);

    /// <summary>Notes a delivery, and moves the cursor past it unless the cursor has been moved meanwhile.</summary>
    Task Advance(Cursor cursor, Delivery delivery, DateTimeOffset happened);

    /// <summary>Notes a failure, and when to try again. False if the cursor has been moved meanwhile.</summary>
    Task<bool> Postpone(Cursor cursor, Delivery? delivery, DateTimeOffset happened, DateTimeOffset due);

    /// <summary>Makes every cursor that waits for a retry due.</summary>
    Task Hasten(WebhookKey key, DateTimeOffset now);

    /// <summary>Moves a cursor back to a delivery. Null if that is unknown, and false if its market is not as it was then.</summary>
    Task<bool?> Rewind(WebhookKey key, string delivery, DateTimeOffset now);

    Task<IReadOnlyList<Delivery>> ListDeliveries(WebhookKey key, long skip, int limit);

    /// <summary>Forgets all but the latest deliveries.</summary>
    Task TrimDeliveries(WebhookKey key, int keep);
}

/// <summary>Names one webhook of one tenant.</summary>
public readonly record struct WebhookKey(Guid Tenant, string Webhook);

/// <summary>Where a webhook's deliveries go, and what signs them.</summary>
public sealed record Receiver(Uri Url, string Secret, string? OldSecret, DateTimeOffset? OldSecretExpires);

/// <summary>How far a webhook has got in a market's journal.</summary>
/// <param name="Key">The webhook.</param>
/// <param name="Market">The market's id.</param>
/// <param name="FirstVersion">The version that made the market, which tells it from others that had its id.</param>
/// <param name="Sent">The last version that needs no more sending.</param>
/// <param name="Deleted">When the market was deleted. Then that is all that is left to send.</param>
/// <param name="Failures">How often the next delivery has failed.</param>
/// <param name="EntryBytes">The size of the next entry.</param>
public sealed record Cursor(
    WebhookKey Key, string Market, long FirstVersion, long Sent, DateTimeOffset? Deleted, int Failures, long EntryBytes)
{
    /// <summary>The version that the next delivery is about.</summary>
    public long Version => Deleted is null ? Sent + 1 : Sent;
}
