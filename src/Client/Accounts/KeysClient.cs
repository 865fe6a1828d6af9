namespace Rankmax.Client;

/// <summary>One tenant's keys.</summary>
public sealed class KeysClient
{
    private readonly Connection connection;
    private readonly string path;

    internal KeysClient(Connection connection, string path) => (this.connection, this.path) = (connection, path);

    /// <summary>Makes a key. Its secret is never shown again.</summary>
    public Task<IssuedKey> CreateAsync(KeyTerms terms, CancellationToken cancellation = default) => connection.Read<IssuedKey>(
        Call.Post(path, new { terms.Name, terms.Access, terms.Markets, terms.Expires, terms.Details }), cancellation);

    /// <summary>All of them, in order of name.</summary>
    public IAsyncEnumerable<ApiKey> ListAsync(CancellationToken cancellation = default) =>
        connection.List<ApiKey>(Call.Get(path), cancellation);

    /// <summary>Ends a key within two seconds, on every frontend.</summary>
    public Task RevokeAsync(string name, CancellationToken cancellation = default) =>
        connection.Run(Call.Delete($"{path}/{Call.Segment(name)}"), cancellation);
}
