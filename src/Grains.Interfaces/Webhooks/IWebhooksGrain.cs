using System.Collections.Immutable;
using Orleans.Concurrency;

namespace Rankmax.Grains.Interfaces;

/// <summary>One tenant's webhooks, keyed by its internal id. No delivery passes through it.</summary>
[Alias("rankmax.webhooks-grain")]
public interface IWebhooksGrain : IGrainWithGuidKey
{
    [Alias("add")]
    Task<Reply<Webhook>> Add(string url);

    /// <summary>All of them, in order of id.</summary>
    [Alias("list")]
    Task<ImmutableArray<Webhook>> List();

    [Alias("delete"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Webhook>> Delete(string webhook);

    /// <summary>Makes a new secret. For a day, deliveries are also signed with the one before.</summary>
    [Alias("rotate-secret")]
    Task<Reply<Webhook>> RotateSecret(string webhook);

    /// <summary>The latest deliveries, newest first.</summary>
    [Alias("deliveries")]
    Task<Reply<ImmutableArray<Delivery>>> ListDeliveries(string webhook, long skip, int limit);

    /// <summary>Sends a delivery again, and then the later ones of its market, so that the last to arrive is the newest.</summary>
    [Alias("resend")]
    Task<Reply<Webhook>> Resend(string webhook, string delivery);

    /// <summary>Tries at once whatever waits for a retry.</summary>
    [Alias("retry")]
    Task<Reply<Webhook>> Retry(string webhook);
}

/// <summary>Delivers to one webhook. Its key is the tenant's internal id, extended by the webhook's id.</summary>
[Alias("rankmax.courier-grain")]
public interface ICourierGrain : IGrainWithGuidCompoundKey
{
    /// <summary>Says that something is due. Storage says so too, so a call that is lost only delays it.</summary>
    [Alias("wake"), OneWay]
    Task Wake();
}
