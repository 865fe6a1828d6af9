namespace Rankmax.Frontend;

/// <summary>A webhook to make.</summary>
/// <param name="Url">Where deliveries go. It must be public, unless the server's --webhook-allow covers it.</param>
public sealed record NewWebhook(string Url);

/// <summary>The webhooks of the caller's tenant.</summary>
public sealed class TenantWebhooks(Session session)
{
    private readonly IWebhooksGrain grain = session.Grains.GetGrain<IWebhooksGrain>(session.ManagingTenant.Uid);

    public async Task<Webhook> Create(string url) => (await grain.Add(url)).OrThrow();

    public Task<Listing<Webhook>> List(Paging paging) => paging.ById<Webhook>(
        async (after, limit) => [.. (await grain.List()).Where(one => string.CompareOrdinal(one.Id, after) > 0).Take(limit)],
        webhook => webhook.Id);

    public async Task<Webhook> Get(string id) =>
        (await grain.List()).FirstOrDefault(one => one.Id == id) ?? throw new RefusedException(Refusal.Absent("webhook", id));

    public async Task Delete(string id) => (await grain.Delete(id)).OrThrow();

    public async Task<Webhook> RotateSecret(string id) => (await grain.RotateSecret(id)).OrThrow();

    public Task<Listing<Delivery>> ListDeliveries(string id, Paging paging) =>
        paging.ByPosition(async (skip, limit) => (await grain.ListDeliveries(id, skip, limit)).OrThrow());

    public async Task<Webhook> Resend(string id, string delivery) => (await grain.Resend(id, delivery)).OrThrow();

    public async Task<Webhook> Retry(string id) => (await grain.Retry(id)).OrThrow();
}
