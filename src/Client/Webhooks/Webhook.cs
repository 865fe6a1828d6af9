namespace Rankmax.Client;

/// <summary>An address to which each write to the tenant's markets is posted.</summary>
/// <param name="Id">Chosen by the server.</param>
/// <param name="Url">Where deliveries go.</param>
/// <param name="Created">When it was made. It hears of later writes.</param>
/// <param name="Waiting">How many deliveries it is still owed.</param>
/// <param name="NextRetry">When a delivery that failed is next tried, if one has.</param>
public record Webhook(string Id, Uri Url, DateTimeOffset Created, long Waiting, DateTimeOffset? NextRetry = null);

/// <summary>A webhook, the one time that its secret is shown.</summary>
public sealed record IssuedWebhook(string Id, Uri Url, DateTimeOffset Created, long Waiting, DateTimeOffset? NextRetry = null)
    : Webhook(Id, Url, Created, Waiting, NextRetry)
{
    /// <summary>What a <see cref="WebhookVerifier"/> needs.</summary>
    public required string Secret { get; init; }
}

/// <summary>One event for one webhook, and how its latest attempt went.</summary>
/// <param name="Id">The event's <see cref="WebhookEvent.Id"/>.</param>
/// <param name="Type">The event's type.</param>
/// <param name="Market">The market that it is about.</param>
/// <param name="Version">The version that it is about.</param>
/// <param name="Attempts">How often it was tried.</param>
/// <param name="Attempted">When it was last tried.</param>
/// <param name="Status">The receiver's HTTP status, if it answered.</param>
/// <param name="Failure">Why the attempt failed, if it did.</param>
public sealed record Delivery(
    string Id, string Type, string Market, long Version, int Attempts, DateTimeOffset Attempted, int? Status, string? Failure);

/// <summary>What a webhook is told.</summary>
/// <param name="Type">One of the constants here, or a type that a later release has added.</param>
/// <param name="Timestamp">When it happened, however late it is sent.</param>
/// <param name="Data">To which market.</param>
public sealed record WebhookEvent(string Type, DateTimeOffset Timestamp, WebhookData Data)
{
    /// <summary>A write other than a publish.</summary>
    public const string Changed = "market.changed";

    /// <summary>A publish.</summary>
    public const string Published = "market.published";

    /// <summary>The market is gone.</summary>
    public const string Deleted = "market.deleted";

    /// <summary>The same in each repeat of one event.</summary>
    public string Id { get; init; } = "";
}

/// <summary>The write that an event tells of.</summary>
/// <param name="Market">The market's id.</param>
/// <param name="Version">The version that the write made. For a deletion, the last that the market had.</param>
/// <param name="Outcome">Who moved. Null past 1,000 pairs, and for a deletion.</param>
public sealed record WebhookData(string Market, long Version, Outcome? Outcome);
