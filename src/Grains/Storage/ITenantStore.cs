using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Durable storage for tenants, keys and settings, on the same terms as <see cref="IMarketStore"/>.</summary>
public interface ITenantStore
{
    /// <summary>False if the id is taken.</summary>
    Task<bool> AddTenant(Tenant tenant, ApiKey firstKey, string keyHash);

    Task<Tenant?> FindTenant(string id);

    Task<Tenant?> FindTenant(Guid uid);

    Task<IReadOnlyList<Tenant>> ListTenants(string afterId, int limit);

    Task SetQuotas(Guid tenant, Quotas quotas);

    Task<Usage> ReadUsage(Guid tenant);

    /// <summary>
    /// The encoded summaries of the markets whose ids start with a prefix, and are among the given ones if there are any.
    /// </summary>
    Task<IReadOnlyList<byte[]>> FindSummaries(
        Guid tenant, string prefix, IReadOnlyList<string>? among, string afterId, int limit);

    /// <summary>Erases the tenant and everything that it owns.</summary>
    Task DeleteTenant(Guid tenant);

    /// <summary>False if the name is taken, or the tenant is gone.</summary>
    Task<bool> AddKey(Guid tenant, ApiKey key, string keyHash);

    Task<Caller?> FindCaller(string keyHash);

    Task<IReadOnlyList<ApiKey>> ListKeys(Guid tenant, string afterName, int limit);

    /// <summary>False if there is no such key.</summary>
    Task<bool> DeleteKey(Guid tenant, string name);

    Task<string?> ReadSetting(string name);

    Task WriteSetting(string name, string value);
}
