namespace Rankmax.WebConsole.Tests;

/// <summary>One server and one Chromium for all tests of a lane. Each test has a tenant and browser profiles of its own.</summary>
public sealed class Site : IAsyncLifetime
{
    private IPlaywright? playwright;
    private IBrowser? browser;
    private Server? server;

    public IBrowser Browser => Present(browser);

    public Server Server => Present(server);

    public async Task InitializeAsync()
    {
        if (Chromium.Program is not null)
        {
            SetDefaultExpectTimeout(ConsoleTest.Patience);
            server = await Server.Start();
            playwright = await Playwright.CreateAsync();
            browser = await Chromium.Launch(playwright);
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
        Skip.If(part is null, Chromium.Missing);
        return part;
    }
}

/// <summary>
/// A test mostly waits for the browser or the server in turn, so two lanes of about equal length run side by side. A test is in
/// this one unless its class says otherwise.
/// </summary>
[CollectionDefinition(nameof(FirstLane))]
public sealed class FirstLane : ICollectionFixture<Site>;

[CollectionDefinition(nameof(SecondLane))]
public sealed class SecondLane : ICollectionFixture<Site>;
