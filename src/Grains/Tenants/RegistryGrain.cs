using System.Collections.Immutable;
using Orleans.Concurrency;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

[GrainType("registry"), StatelessWorker(1), Reentrant]
internal sealed class RegistryGrain(ITenantStore store, Quotas defaults, TimeProvider clock) : Grain, IRegistryGrain
{
    private const string AdminKeySetting = "admin-key-hash";

    public async Task<Caller?> FindCaller(string keyHash) => await store.FindCaller(keyHash) is { Tenant: { } tenant } caller
        ? caller with { Tenant = WithDefaults(tenant) }
        : await store.ReadSetting(AdminKeySetting) == keyHash ? new Caller("admin", Access.Admin, null) : null;

    public async Task<bool> HasAdminKey() => await store.ReadSetting(AdminKeySetting) is not null;

    public Task SetAdminKey(string keyHash) => store.WriteSetting(AdminKeySetting, keyHash);

    public Task<Reply<Tenant>> AddTenant(string id, string keyName, string keyHash) => Replies.Of(async () =>
    {
        var tenant = new Tenant(Guid.NewGuid(), id, clock.GetUtcNow().ToStoredPrecision(), new());
        return await store.AddTenant(tenant, new(keyName, Access.ReadWrite, tenant.Created), keyHash)
            ? WithDefaults(tenant)
            : throw new RefusedException(RefusalKind.Exists, $"a tenant is already called {Ids.Quote(id)}", "id");
    });

    public async Task<Tenant?> FindTenant(string id) => await store.FindTenant(id) is { } tenant ? WithDefaults(tenant) : null;

    public async Task<ImmutableArray<Tenant>> ListTenants(string afterId, int limit) =>
        [.. (await store.ListTenants(afterId, limit)).Select(WithDefaults)];

    public Task<Quotas> GetDefaultQuotas() => Task.FromResult(defaults);

    private Tenant WithDefaults(Tenant tenant) => tenant with { Quotas = tenant.Quotas.Or(defaults) };
}
