using Microsoft.Playwright;
using Rankmax.WebConsole.Tests;
using static Microsoft.Playwright.Assertions;

namespace Rankmax.Cluster.Tests;

public sealed class ConsoleTests
{
    [SkippableFact]
    public async Task Two_organisers_on_different_frontends_see_each_other_and_neither_overwrites_the_other()
    {
        Skip.If(Chromium.Program is null, Chromium.Missing);
        await using var cluster = new Deployment();
        await cluster.Start(silos: 1);
        var (tenant, elsewhere) = (await cluster.Admin.NewTenant(), await cluster.AddFrontend());
        var market = tenant.Market("clubs");
        (await market.Put("", Markets.Clubs)).Expect(201);
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.Launch(playwright);
        SetDefaultExpectTimeout((float)RankmaxProcess.Patience.TotalMilliseconds);
        var (ada, ben) = (await SignIn(browser, tenant), await SignIn(browser, await tenant.NewKey("ben") with { Url = elsewhere }));

        await ben.StopNews();
        await ben.Preview("withdraw", ("Applicant", "s2"));
        await ada.Preview("withdraw", ("Applicant", "s1"));
        await ada.Confirm();
        await ben.Confirm();
        await Expect(ben.Alert()).ToContainTextAsync("changed meanwhile");
        Assert.Equal(2, await market.Version());

        await ada.GotoAsync("/markets/clubs/applicants");
        await ada.Table("Applicants").Names().Read("s2", "s3", "s4");
        await ben.Confirm();
        await ada.Table("Applicants").Names().Read("s3", "s4");

        // Cookies ignore the port, so Ada's is good at Ben's frontend too, until she signs out at hers.
        var cookie = (await ada.Context.CookiesAsync()).Single(one => one.Name == "rankmax");
        var copy = new Api(elsewhere).With("Cookie", $"rankmax={cookie.Value}");
        Assert.Equal(200, (await copy.Get("/markets")).Status);
        await ada.SignOut();
        Assert.Equal(302, (await copy.Get("/markets")).Status);
    }

    [SkippableFact]
    public async Task Applicants_choose_and_are_told_by_mail_with_two_silos_sending()
    {
        Skip.If(Chromium.Program is null, Chromium.Missing);
        using var mail = new MailServer();
        await using var cluster = new Deployment();
        mail.Configure(cluster.Environment, cluster.Admin.Url);
        cluster.Environment["RANKMAX_PROBE_SECONDS"] = "30";
        await Task.WhenAll(mail.Start(), cluster.Start());
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.Launch(playwright);
        SetDefaultExpectTimeout((float)RankmaxProcess.Patience.TotalMilliseconds);
        var tenant = await cluster.NewTenant();

        await WholeLoop.Run(tenant, mail, async options =>
        {
            var profile = await browser.NewContextAsync(new(options) { BaseURL = tenant.Url.ToString(), Locale = "en-GB" });
            profile.SetDefaultTimeout((float)RankmaxProcess.Patience.TotalMilliseconds);
            return await profile.NewPageAsync();
        });

        // The loop has no deletion, and PostgreSQL must run those statements too.
        var market = tenant.Market("Clubs");
        var (ada, version) = (await market.As("Ada Orrel"), await market.Version());
        (await market.Delete("/applicants/Ada%20Orrel")).Expect(200);
        (await ada.Get()).Expect(401);
        (await market.Post("/revert", $$"""{"version": {{version}}}""")).Expect(200);
        (await ada.Get()).Expect(200);
        (await market.Post("/applicants/Ada%20Orrel/erase", "")).Expect(200);
        Assert.Equal(
            ["Ben Quill: link", "Ben Quill: reminder", "Ben Quill: result", "Ben Quill: moved"],
            (await market.ListAll("/mail")).Select(letter => $"{letter["applicant"]}: {letter["kind"]}"));
    }

    private static async Task<IPage> SignIn(IBrowser browser, Api caller)
    {
        var page = await browser.NewPageAsync(new() { BaseURL = caller.Url.ToString() });
        page.SetDefaultTimeout((float)RankmaxProcess.Patience.TotalMilliseconds);
        await page.GotoAsync("/");
        await page.Enter(caller.Key!);
        return page;
    }
}
