namespace Rankmax.WebConsole.Tests;

public sealed class WebhookTests(Site site) : ConsoleTest(site)
{
    [SkippableFact]
    public async Task A_tenant_adds_a_webhook_sees_why_it_fails_sends_again_and_rotates_the_secret()
    {
        using var receiver = new WebhookReceiver { Answer = _ => Task.FromResult(410) };
        var tenant = await TenantWith(Markets.Clubs);
        var page = await SignIn(tenant, "/webhooks");
        await page.Field("Address of a new webhook").FillAsync(receiver.Url);
        await page.Follow(page.Button("Add webhook"));
        var secret = await page.Locator("#secret").InnerTextAsync();

        (await tenant.Market("<i>b</i>").Put("", Markets.Clubs)).Expect(201);
        await WaitForWebhook("nextRetry");
        await page.ReloadAsync();
        await page.Shows("HTTP 410");
        await page.Shows("<i>b</i> version 1");
        await Expect(page.Locator("#secret")).ToHaveCountAsync(0);

        receiver.Answer = _ => Task.FromResult(204);
        await page.Follow(page.Button("Try now"));
        await WaitForWebhook("\"waiting\":0");
        await page.GetByText("Rotate the secret").ClickAsync();
        await page.Follow(page.Button("Make a new secret"));
        Assert.NotEqual(secret, await page.Locator("#secret").InnerTextAsync());
        await page.Follow(page.Locator("button[name=delivery]"));
        await receiver.WaitFor(posted => posted.Headers["webhook-signature"]!.Split(' ').Length == 2);

        await page.GetByText("Delete", new() { Exact = true }).ClickAsync();
        await page.Follow(page.Button("Delete for ever"));
        Assert.Empty(await tenant.ListAll("/v1/webhooks"));

        Task WaitForWebhook(string text) => Server.Process.WaitUntil(async () => (await tenant.Get("/v1/webhooks")).Text.Contains(text));
    }

    [SkippableFact]
    public async Task A_key_made_for_one_market_opens_no_other_and_manages_nothing()
    {
        var tenant = await TenantWith(Markets.Clubs);
        (await tenant.Market("other").Put("", Markets.Clubs)).Expect(201);
        var key = (await tenant.Post("/v1/keys", """{"name": "narrow", "markets": ["clubs"]}""")).Expect(201)["key"];

        var limited = await SignIn(tenant with { Key = (string)key! }, "/markets/clubs");

        await Expect(limited.GetByRole(AriaRole.Navigation, new() { Name = "Main" }).GetByRole(AriaRole.Link)).ToHaveTextAsync("Markets");
        foreach (var (path, status) in new[] { ("/markets/other", 404), ("/keys", 403), ("/webhooks", 403) })
        {
            Assert.Equal(status, (await limited.GotoAsync(path))!.Status);
        }
    }
}
