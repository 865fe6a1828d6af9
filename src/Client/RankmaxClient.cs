namespace Rankmax.Client;

/// <summary>
/// A rankmax server, as one key sees it. It is safe to share between threads, so a program needs one for each key. A refusal is
/// a <see cref="RankmaxException"/>.
/// </summary>
public sealed class RankmaxClient : IDisposable
{
    private readonly Connection connection;
    private readonly HttpClient? owned;

    /// <summary>Connects only when it is first used.</summary>
    /// <param name="server">The server's address, such as http://127.0.0.1:5080.</param>
    /// <param name="key">A tenant's key, the admin key, or the token at the end of an applicant's link.</param>
    /// <param name="retries">How calls are repeated, if not as usual.</param>
    /// <param name="http">A client of your own to send with. It stays yours to dispose of.</param>
    public RankmaxClient(Uri server, string key, RetryPolicy? retries = null, HttpClient? http = null)
    {
        ArgumentNullException.ThrowIfNull(server);
        ArgumentException.ThrowIfNullOrWhiteSpace(key);
        http ??= owned = new(new SocketsHttpHandler { PooledConnectionLifetime = TimeSpan.FromMinutes(2), AllowAutoRedirect = false })
        {
            // The first write of a large market includes its solve.
            Timeout = TimeSpan.FromMinutes(10),
        };
        connection = new(http, server, key.Trim(), retries ?? new());
    }

    /// <summary>The keys of this key's tenant.</summary>
    public KeysClient Keys => new(connection, "keys");

    /// <summary>The webhooks of this key's tenant.</summary>
    public WebhooksClient Webhooks => new(connection);

    /// <summary>The server's tenants, for the admin key.</summary>
    public TenantsClient Tenants => new(connection);

    /// <summary>The applicant whose token is the key.</summary>
    public OwnClient Me => new(connection);

    /// <summary>A market, which need not exist yet.</summary>
    public MarketClient Market(string id) => new(connection, id);

    /// <summary>The markets that the key reaches, in order of id. With a prefix, those whose ids start with it.</summary>
    public IAsyncEnumerable<MarketSummary> ListMarketsAsync(string? prefix = null, CancellationToken cancellation = default) =>
        connection.List<MarketSummary>(Call.Get("markets").Query("prefix", prefix), cancellation);

    /// <summary>Closes its connections, unless it was given a client to send with.</summary>
    public void Dispose() => owned?.Dispose();
}
