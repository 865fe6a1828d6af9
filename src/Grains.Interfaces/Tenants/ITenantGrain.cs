using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// One tenant's keys, quotas and list of markets, keyed by its internal id. No write to a market passes through it.
/// </summary>
[Alias("rankmax.tenant-grain")]
public interface ITenantGrain : IGrainWithGuidKey, IWatchedGrain
{
    [Alias("markets")]
    Task<Parcel<ImmutableArray<MarketSummary>>> ListMarkets(string afterId, int limit);

    /// <summary>Lists the markets whose ids start with a prefix, and are among the given ones if there are any.</summary>
    [Alias("find-markets")]
    Task<Parcel<ImmutableArray<MarketSummary>>> FindMarkets(
        string prefix, ImmutableArray<string>? among, string afterId, int limit);

    [Alias("usage")]
    Task<Usage> GetUsage();

    /// <summary>Only those that were set for this tenant.</summary>
    [Alias("own-quotas")]
    Task<Quotas> GetOwnQuotas();

    [Alias("set-quotas")]
    Task SetQuotas(Quotas quotas);

    [Alias("keys")]
    Task<ImmutableArray<ApiKey>> ListKeys(string afterName, int limit);

    [Alias("add-key")]
    Task<Reply<ApiKey>> AddKey(string name, Access access, string keyHash);

    /// <summary>Adds a key that has markets, an expiry or details. The time of its making is set here.</summary>
    [Alias("add-key-with-terms")]
    Task<Reply<ApiKey>> AddKeyWithTerms(ApiKey key, string keyHash);

    /// <summary>False if there is no such key.</summary>
    [Alias("revoke-key")]
    Task<bool> RevokeKey(string name);

    /// <summary>Erases the tenant with its keys, markets and history.</summary>
    [Alias("delete"), ResponseTimeout(IMarketGrain.LongCall)]
    Task Delete();
}
