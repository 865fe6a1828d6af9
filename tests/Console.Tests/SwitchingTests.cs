namespace Rankmax.WebConsole.Tests;

/// <summary>What becomes of a page, and of a cookie, once the sign-in that it belongs to is over.</summary>
[Collection(nameof(SecondLane))]
public sealed class SwitchingTests(Site site) : ConsoleTest(site)
{
    [SkippableFact]
    public async Task A_page_of_one_tenant_never_acts_on_another_that_signed_in_later()
    {
        var (north, south) = (await TenantWith(Markets.Clubs), await TenantWith(Markets.Clubs));
        var other = await SignIn(north);
        async Task<IPage> Tab(string path)
        {
            var tab = await other.Context.NewPageAsync();
            await tab.StopNews();
            await tab.GotoAsync(path);
            return tab;
        }

        var (market, keys, upload) = (await Tab("/markets/clubs/changes"), await Tab("/keys"), await Tab("/new"));
        await upload.Choose("spring.csv", "Name,Choice 1,Choice 2\ns1,Art,Band\ns2,Band,Art\n");
        await upload.Shows("What was understood");
        await other.SignOut();
        await other.Enter(south.Key!);

        await market.GetByText("Delete this market").ClickAsync();
        await market.Field("Type clubs to confirm").FillAsync("clubs");
        await market.Follow(market.Button("Delete for ever"));
        await keys.GetByText("Revoke default").ClickAsync();
        await keys.Follow(keys.Button("Revoke for ever"));
        await upload.Follow(upload.Button("Allocate"));

        foreach (var tab in new[] { market, keys, upload })
        {
            await tab.Shows("That page belongs to an earlier sign-in, so nothing was changed.");
        }

        foreach (var tenant in new[] { north, south })
        {
            Assert.Equal("clubs", (string?)Assert.Single(await tenant.ListAll("/v1/markets"))["id"]);
        }
    }

    [SkippableFact]
    public async Task Signing_out_ends_every_copy_of_the_cookie_and_no_quota_refuses_it()
    {
        var page = await SignIn(await Server.Admin.NewTenant("hurried"));
        var cookie = (await page.Context.CookiesAsync()).Single(one => one.Name == "rankmax");
        var copy = new Api(Server.Url).With("Cookie", $"rankmax={cookie.Value}");
        Assert.Equal(200, (await copy.Get("/markets")).Status);
        (await Server.Admin.Put("/v1/tenants/hurried/quotas", """{"requestsPerSecond": 1}""")).Expect(200);
        await Server.Process.WaitUntil(async () =>
            (await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => copy.Get("/markets")))).Any(answer => answer.Status == 429));

        await page.SignOut();

        await Expect(page).ToHaveURLAsync("/sign-in");
        Assert.Equal("/sign-in?ended=1", (await copy.Get("/")).Headers["Location"]);
    }
}
