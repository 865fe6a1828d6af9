using System.Collections.Immutable;
using Orleans.Concurrency;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

[GrainType("tenant"), Reentrant]
internal sealed class TenantGrain(ITenantStore tenants, IMarketStore markets, QuotaLedger ledger, TimeProvider clock)
    : Grain, ITenantGrain
{
    private Guid Uid => this.GetPrimaryKey();

    public async Task<Parcel<ImmutableArray<MarketSummary>>> ListMarkets(string afterId, int limit)
    {
        var summaries = await markets.ListSummaries(Uid, afterId, limit);
        return await Parcel.Pack(summaries.Select(Codec.Decode<MarketSummary>).ToImmutableArray(), GrainFactory);
    }

    public Task<Usage> GetUsage() => tenants.ReadUsage(Uid);

    public async Task SetQuotas(Quotas quotas)
    {
        await tenants.SetQuotas(Uid, quotas);
        ledger.Forget(Uid);
    }

    public async Task<ImmutableArray<ApiKey>> ListKeys(string afterName, int limit) =>
        [.. await tenants.ListKeys(Uid, afterName, limit)];

    public Task<Reply<ApiKey>> AddKey(string name, Access access, string keyHash) => Replies.Of(async () =>
    {
        var key = new ApiKey(name, access, clock.GetUtcNow().ToStoredPrecision());
        return await tenants.AddKey(Uid, key, keyHash)
            ? key
            : throw new RefusedException(RefusalKind.Exists, $"a key is already called {Ids.Quote(name)}", "name");
    });

    public Task<bool> RevokeKey(string name) => tenants.DeleteKey(Uid, name);

    public async Task Delete()
    {
        await tenants.DeleteTenant(Uid);
        ledger.Forget(Uid);

        // Its active markets can no longer commit, but they still hold its data in memory.
        var active = await GrainFactory.GetGrain<IManagementGrain>(0).GetActiveGrains(GrainType.Create(MarketGrain.TypeName));
        var own = active.Select(grain => grain.Key.ToString()!).Where(key => MarketKey.Parse(key).Tenant == Uid);
        foreach (var some in own.Chunk(100))
        {
            await Task.WhenAll(some.Select(key => GrainFactory.GetGrain<IMarketGrain>(key).Evict()));
        }

        DeactivateOnIdle();
    }
}
