using System.Collections.Concurrent;

namespace Rankmax.WebConsole.Tests;

/// <summary>
/// A test in the browser. Whatever else it asserts, it fails if a page throws, breaks its content security policy, opens a
/// dialog, gets a 500, or asks for anything from another server.
/// </summary>
[Collection(nameof(FirstLane))]
public abstract class ConsoleTest(Site site) : IAsyncLifetime
{
    /// <summary>Milliseconds. Only a fault takes this long.</summary>
    internal const float Patience = 60_000;

    private readonly List<IBrowserContext> profiles = [];

    protected Server Server => site.Server;

    protected ConcurrentQueue<string> Faults { get; } = [];

    /// <summary>Further servers of the test's own, to which a page may lead.</summary>
    protected ConcurrentBag<Uri> Trusted { get; } = [];

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await Task.WhenAll(profiles.Select(profile => profile.CloseAsync()));
        Assert.True(Faults.IsEmpty, string.Join('\n', Faults));
    }

    /// <summary>A tenant with one market, called "clubs".</summary>
    protected async Task<Api> TenantWith(string document)
    {
        var tenant = await Server.Admin.NewTenant();
        (await tenant.Market("clubs").Put("", document)).Expect(201);
        return tenant;
    }

    /// <summary>A browser at a page of a new tenant's market "clubs", and the API of that market.</summary>
    protected async Task<(IPage Page, Api Market)> OpenMarket(string document, string path = "")
    {
        var tenant = await TenantWith(document);
        return (await SignIn(tenant, "/markets/clubs" + path), tenant.Market("clubs"));
    }

    /// <summary>A page in a new profile, which shares no cookie with any other.</summary>
    protected async Task<IPage> NewBrowser(Uri server, BrowserNewContextOptions? options = null)
    {
        var profile = await site.Browser.NewContextAsync(new(options ?? new()) { BaseURL = server.ToString(), Locale = "en-GB" });
        profiles.Add(profile);
        profile.SetDefaultTimeout(Patience);
        profile.Request += (_, request) => Note(
            new Uri(request.Url) is { Scheme: "http" or "https" } url && !Trusted.Append(server).Any(own => own.IsBaseOf(url)),
            $"Asked for {request.Url}");
        profile.Response += (_, response) => Note(response.Status == 500, $"Got a 500 from {response.Url}");
        profile.Console += (_, message) =>
            Note(message.Text.Contains("Content Security Policy", StringComparison.Ordinal), message.Text);
        profile.WebError += (_, error) => Faults.Enqueue(error.Error);
        profile.Dialog += (_, dialog) =>
        {
            Faults.Enqueue($"A dialog said {dialog.Message}");
            _ = dialog.DismissAsync();
        };
        return await profile.NewPageAsync();
    }

    /// <summary>A new browser that asks for a page, signs in, and is led back to it.</summary>
    protected async Task<IPage> SignIn(Api caller, string path = "/", BrowserNewContextOptions? options = null)
    {
        var page = await NewBrowser(caller.Url, options);
        await page.GotoAsync(path);
        await page.Enter(caller.Key!);
        return page;
    }

    /// <summary>Fails the test at its end if the page has a barrier, so that one run names them all.</summary>
    protected async Task Check(IPage page) => (await page.FindBarriersAtBothSizes()).ForEach(Faults.Enqueue);

    private void Note(bool isFault, string what)
    {
        if (isFault)
        {
            Faults.Enqueue(what);
        }
    }
}
