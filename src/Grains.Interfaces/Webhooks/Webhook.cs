using System.Text.Json.Serialization;

namespace Rankmax.Grains.Interfaces;

/// <summary>An address to which each write to a tenant's markets is posted.</summary>
/// <param name="Id">Chosen by the server.</param>
/// <param name="Url">Where deliveries go.</param>
/// <param name="Created">When it was made. It hears of later writes.</param>
/// <param name="Waiting">How many deliveries it is still owed.</param>
/// <param name="NextRetry">When a delivery that failed is next tried, if one has.</param>
/// <param name="Secret">What deliveries are signed with. It is shown only when it is new.</param>
[GenerateSerializer, Immutable, Alias("rankmax.webhook")]
public sealed record Webhook(
    [property: Id(0)] string Id,
    [property: Id(1)] string Url,
    [property: Id(2)] DateTimeOffset Created,
    [property: Id(3)] long Waiting,
    [property: Id(4), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] DateTimeOffset? NextRetry = null,
    [property: Id(5), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Secret = null);

/// <summary>One event for one webhook, and how its latest attempt went.</summary>
/// <param name="Id">The header webhook-id, which every attempt shares.</param>
/// <param name="Type">The event's type.</param>
/// <param name="Market">The market that it is about.</param>
/// <param name="Version">The version that it is about.</param>
/// <param name="Attempts">How often it was tried.</param>
/// <param name="Attempted">When it was last tried.</param>
/// <param name="Status">The receiver's HTTP status, if it answered.</param>
/// <param name="Failure">Why the attempt failed, if it did.</param>
[GenerateSerializer, Immutable, Alias("rankmax.delivery")]
public sealed record Delivery(
    [property: Id(0)] string Id,
    [property: Id(1)] string Type,
    [property: Id(2)] string Market,
    [property: Id(3)] long Version,
    [property: Id(4)] int Attempts,
    [property: Id(5)] DateTimeOffset Attempted,
    [property: Id(6), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Status = null,
    [property: Id(7), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Failure = null);

/// <summary>The body of a delivery.</summary>
/// <param name="Type">What happened.</param>
/// <param name="Timestamp">When it happened, however late it is sent.</param>
/// <param name="Data">To which market.</param>
public sealed record WebhookEvent(string Type, DateTimeOffset Timestamp, WebhookData Data)
{
    public const string Changed = "market.changed";
    public const string Published = "market.published";
    public const string Deleted = "market.deleted";
}

/// <summary>The write that an event tells of.</summary>
/// <param name="Market">The market's id.</param>
/// <param name="Version">The version that the write made. For a deletion, the last that the market had.</param>
/// <param name="Outcome">Who moved. It is left out past 1,000 pairs, and for a deletion.</param>
public sealed record WebhookData(
    string Market, long Version, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Outcome? Outcome = null);
