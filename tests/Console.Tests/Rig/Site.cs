namespace Rankmax.WebConsole.Tests;

/// <summary>One server and one Chromium for all tests. Each test has a tenant and browser profiles of its own.</summary>
public sealed class Site : IAsyncLifetime
{
    private static readonly string[] Programs = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    /// <summary>No name resolves, so a page that wants something from outside is caught without getting it.</summary>
    private static readonly string[] Flags =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
        "--disable-sync", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ];

    private IPlaywright? playwright;
    private IBrowser? browser;
    private Server? server;

    public IBrowser Browser => Present(browser);

    public Server Server => Present(server);

    public async Task InitializeAsync()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        if (Programs.SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists) is { } path)
        {
            SetDefaultExpectTimeout(ConsoleTest.Patience);
            server = await Server.Start();
            playwright = await Playwright.CreateAsync();
            browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = Flags });
        }
    }

    public async Task DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? default);
        playwright?.Dispose();
        await (server?.DisposeAsync() ?? default);
    }

    private static T Present<T>(T? part)
    {
        Skip.If(part is null, "This test needs chromium on PATH.");
        return part;
    }
}

[CollectionDefinition(nameof(Site))]
public sealed class SharedSite : ICollectionFixture<Site>;
