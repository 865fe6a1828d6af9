using Xunit;

namespace Rankmax.Support;

/// <summary>
/// A real <c>rankmax serve</c> on a free loopback port, with a data folder of its own. It is an xunit fixture, and a test can
/// also <see cref="Start"/> one by itself. The address, the data and the keys outlive a restart.
/// </summary>
public sealed class Server : IAsyncLifetime, IAsyncDisposable
{
    public const string AdminKey = "the-admin-key-of-these-tests";
    public const string CorsOrigin = "https://app.example.org";

    private readonly TemporaryFolder folder = new();
    private RankmaxProcess? process;

    public Uri Url { get; } = new($"http://127.0.0.1:{Ports.Free()}");

    public string Folder => folder.Path;

    /// <summary>Further options for the next start.</summary>
    public List<string> Arguments { get; } = [];

    /// <summary>Variables for the next start.</summary>
    public Dictionary<string, string?> Environment { get; } = new()
    {
        ["RANKMAX_ADMIN_KEY"] = AdminKey,
        ["RANKMAX_WEBHOOK_ALLOW"] = "127.0.0.1/32",
        ["RANKMAX_CORS_ORIGIN"] = CorsOrigin,
    };

    public RankmaxProcess Process => process ?? throw new InvalidOperationException("The server was never started.");

    public Api Admin => new(Url, AdminKey);

    public static async Task<Server> Start(Action<Server>? configure = null)
    {
        var server = new Server();
        try
        {
            configure?.Invoke(server);
            await server.Restart();
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>Kills the server if it still runs, starts it again, and waits until it serves.</summary>
    public async Task Restart()
    {
        await (process?.DisposeAsync() ?? default);
        process = new(["serve", "--data", Folder, "--urls", Url.ToString(), .. Arguments], Environment);
        await process.WaitForOutput("Ctrl+C");
    }

    Task IAsyncLifetime.InitializeAsync() => Restart();

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    public async ValueTask DisposeAsync()
    {
        await (Interlocked.Exchange(ref process, null)?.DisposeAsync() ?? default);
        if (Directory.Exists(Folder))
        {
            folder.Dispose();
        }
    }
}
