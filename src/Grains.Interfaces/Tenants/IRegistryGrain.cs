using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>What belongs to the whole service: its tenants, and whose key is whose. Any silo answers, under the key 0.</summary>
[Alias("rankmax.registry-grain")]
public interface IRegistryGrain : IGrainWithIntegerKey
{
    [Alias("caller")]
    Task<Caller?> FindCaller(string keyHash);

    /// <summary>False only until the first start has stored one.</summary>
    [Alias("has-admin-key")]
    Task<bool> HasAdminKey();

    [Alias("set-admin-key")]
    Task SetAdminKey(string keyHash);

    /// <summary>Makes a tenant together with its first key, which may read and write.</summary>
    [Alias("add-tenant")]
    Task<Reply<Tenant>> AddTenant(string id, string keyName, string keyHash);

    [Alias("tenant")]
    Task<Tenant?> FindTenant(string id);

    /// <summary>The quotas of a tenant that has none of its own.</summary>
    [Alias("default-quotas")]
    Task<Quotas> GetDefaultQuotas();

    [Alias("tenants")]
    Task<ImmutableArray<Tenant>> ListTenants(string afterId, int limit);
}
