using System.Collections.Immutable;
using Orleans.Concurrency;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

[GrainType("tenant"), Reentrant]
internal sealed class TenantGrain(ITenantStore tenants, IMarketStore markets, QuotaLedger ledger, TimeProvider clock)
    : Grain, ITenantGrain
{
    private Guid Uid => this.GetPrimaryKey();

    public async Task<Parcel<ImmutableArray<MarketSummary>>> ListMarkets(string afterId, int limit) =>
        await Pack(await markets.ListSummaries(Uid, afterId, limit));

    public async Task<Parcel<ImmutableArray<MarketSummary>>> FindMarkets(
        string prefix, ImmutableArray<string>? among, string afterId, int limit) =>
        await Pack(await tenants.FindSummaries(Uid, prefix, among, afterId, limit));

    public Task<Usage> GetUsage() => tenants.ReadUsage(Uid);

    public async Task<Quotas> GetOwnQuotas() => (await tenants.FindTenant(Uid))?.Quotas ?? new();

    public async Task SetQuotas(Quotas quotas)
    {
        await tenants.SetQuotas(Uid, quotas);
        ledger.Forget(Uid);
    }

    public async Task<ImmutableArray<ApiKey>> ListKeys(string afterName, int limit) =>
        [.. await tenants.ListKeys(Uid, afterName, limit)];

    public Task<Reply<ApiKey>> AddKey(string name, Access access, string keyHash) =>
        AddKeyWithTerms(new(name, access, default), keyHash);

    public Task<Reply<ApiKey>> AddKeyWithTerms(ApiKey key, string keyHash) => Replies.Of(async () =>
    {
        var made = key with { Created = clock.GetUtcNow().ToStoredPrecision(), Expires = key.Expires?.ToStoredPrecision() };
        if (made.Expires <= made.Created)
        {
            throw new RefusedException(RefusalKind.Invalid, $"{made.Expires:u} has already passed", "expires");
        }

        return await tenants.AddKey(Uid, made, LimitedKeys.StoredHash(made, keyHash))
            ? made
            : throw new RefusedException(RefusalKind.Exists, $"a key is already called {Ids.Quote(key.Name)}", "name");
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

    private Task<Parcel<ImmutableArray<MarketSummary>>> Pack(IEnumerable<byte[]> summaries) =>
        Parcel.Pack(summaries.Select(Codec.Decode<MarketSummary>).ToImmutableArray(), GrainFactory);
}
