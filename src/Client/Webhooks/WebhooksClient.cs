namespace Rankmax.Client;

/// <summary>The tenant's webhooks. They need a read-write key without limits.</summary>
public sealed class WebhooksClient
{
    private readonly Connection connection;

    internal WebhooksClient(Connection connection) => this.connection = connection;

    /// <summary>Has each later write to any of the tenant's markets posted to an address.</summary>
    public Task<IssuedWebhook> CreateAsync(Uri url, CancellationToken cancellation = default) =>
        connection.Read<IssuedWebhook>(Call.Post("webhooks", new { url }), cancellation);

    /// <summary>All of them, oldest first.</summary>
    public IAsyncEnumerable<Webhook> ListAsync(CancellationToken cancellation = default) =>
        connection.List<Webhook>(Call.Get("webhooks"), cancellation);

    /// <summary>One of them, with how much it is owed.</summary>
    public Task<Webhook> GetAsync(string id, CancellationToken cancellation = default) =>
        connection.Read<Webhook>(Call.Get(PathOf(id)), cancellation);

    /// <summary>Deletes a webhook, and what it is still owed.</summary>
    public Task DeleteAsync(string id, CancellationToken cancellation = default) => connection.Run(Call.Delete(PathOf(id)), cancellation);

    /// <summary>Makes a new secret. For a day, deliveries are signed with the old one too.</summary>
    public Task<IssuedWebhook> RotateSecretAsync(string id, CancellationToken cancellation = default) =>
        connection.Read<IssuedWebhook>(Call.Post($"{PathOf(id)}/secret"), cancellation);

    /// <summary>Tries at once whatever waits for a retry.</summary>
    public Task<Webhook> RetryAsync(string id, CancellationToken cancellation = default) =>
        connection.Read<Webhook>(Call.Post($"{PathOf(id)}/retry"), cancellation);

    /// <summary>The latest thousand deliveries, newest first.</summary>
    public IAsyncEnumerable<Delivery> ListDeliveriesAsync(string id, CancellationToken cancellation = default) =>
        connection.List<Delivery>(Call.Get($"{PathOf(id)}/deliveries"), cancellation);

    /// <summary>Sends a delivery again, and then the later ones of its market.</summary>
    public Task<Webhook> ResendAsync(string id, string delivery, CancellationToken cancellation = default) =>
        connection.Read<Webhook>(Call.Post($"{PathOf(id)}/deliveries/{Call.Segment(delivery)}/resend"), cancellation);

    private static string PathOf(string id) => $"webhooks/{Call.Segment(id)}";
}
