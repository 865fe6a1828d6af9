namespace Rankmax.Client;

/// <summary>The server's tenants. They need the admin key.</summary>
public sealed class TenantsClient
{
    private readonly Connection connection;

    internal TenantsClient(Connection connection) => this.connection = connection;

    /// <summary>Makes a tenant, and gives its first key.</summary>
    public Task<Tenant> CreateAsync(string id, CancellationToken cancellation = default) =>
        connection.Read<Tenant>(Call.Post("tenants", new { id }), cancellation);

    /// <summary>All of them, in order of id.</summary>
    public IAsyncEnumerable<Tenant> ListAsync(CancellationToken cancellation = default) =>
        connection.List<Tenant>(Call.Get("tenants"), cancellation);

    /// <summary>One of them, with what it holds.</summary>
    public Task<Tenant> GetAsync(string id, CancellationToken cancellation = default) =>
        connection.Read<Tenant>(Call.Get(PathOf(id)), cancellation);

    /// <summary>Replaces a tenant's quotas.</summary>
    public Task<Tenant> SetQuotasAsync(string id, Quotas quotas, CancellationToken cancellation = default) =>
        connection.Read<Tenant>(Call.Put($"{PathOf(id)}/quotas", quotas), cancellation);

    /// <summary>Erases a tenant with all that it has.</summary>
    public Task DeleteAsync(string id, CancellationToken cancellation = default) => connection.Run(Call.Delete(PathOf(id)), cancellation);

    /// <summary>A tenant's keys.</summary>
    public KeysClient KeysOf(string id) => new(connection, $"{PathOf(id)}/keys");

    private static string PathOf(string id) => $"tenants/{Call.Segment(id)}";
}
