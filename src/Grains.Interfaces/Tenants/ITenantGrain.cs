using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// One tenant's keys, quotas and list of markets, keyed by its internal id. No write to a market passes through it.
/// </summary>
[Alias("rankmax.tenant-grain")]
public interface ITenantGrain : IGrainWithGuidKey
{
    [Alias("markets")]
    Task<Parcel<ImmutableArray<MarketSummary>>> ListMarkets(string afterId, int limit);

    [Alias("usage")]
    Task<Usage> GetUsage();

    [Alias("set-quotas")]
    Task SetQuotas(Quotas quotas);

    [Alias("keys")]
    Task<ImmutableArray<ApiKey>> ListKeys(string afterName, int limit);

    [Alias("add-key")]
    Task<Reply<ApiKey>> AddKey(string name, Access access, string keyHash);

    /// <summary>False if there is no such key.</summary>
    [Alias("revoke-key")]
    Task<bool> RevokeKey(string name);

    /// <summary>Erases the tenant with its keys, markets and history.</summary>
    [Alias("delete"), ResponseTimeout(IMarketGrain.LongCall)]
    Task Delete();
}
