namespace Rankmax.WebConsole.Tests;

/// <summary>What must hold on each page, in each of its states.</summary>
[Collection(nameof(SecondLane))]
public sealed class EveryPageTests(Site site) : ConsoleTest(site)
{
    private static readonly string[] MarketPages =
    [
        "?done=2", "/objectives", "/applicants", "/applicants?q=nobody", "/applicants/s3", "/posts", "/posts/Art", "/groups",
        "/history", "/history/2", "/stages?stage=2", "/changes", "/changes/join", "/changes/draw",
        "/changes/close?post=Art&preview=1",
        "/changes/withdraw?applicant=nobody&preview=1", "/import", "/no-such-page", "/groups/Hall", "/rules?preview=1&unranked=last",
        "/changes/publish?preview=1", "/changes/exclude", "/changes/terms?applicant=s1",
    ];

    [SkippableFact]
    public async Task Axe_finds_nothing_in_light_or_dark_and_a_phone_needs_no_sideways_scrolling()
    {
        var (unreadable, readable) = (Repository.Shared("inputs/word-tiers.csv"), Repository.Shared("inputs/choice-columns.csv"));
        var tenant = await Server.Admin.NewTenant("toured");
        var page = await NewBrowser(Server.Url, new() { ReducedMotion = ReducedMotion.Reduce });
        async Task Visit(params IEnumerable<string> paths)
        {
            foreach (var path in paths)
            {
                var response = await page.GotoAsync(path);
                Assert.StartsWith(
                    "default-src 'none'; script-src 'self';",
                    response!.Headers["content-security-policy"],
                    StringComparison.Ordinal);
                await page.Settle();
                await Check(page);
            }
        }

        await Visit("/sign-in?ended=1");
        await page.Enter(tenant.Key!);
        await Visit("/markets", "/keys", "/new");
        foreach (var (file, sign) in new[] { (unreadable, "could not be read"), (readable, "What was understood") })
        {
            await page.Choose(file);
            await page.Shows(sign);
            await page.GetByText("More ways to read the file").ClickAsync();
            await Check(page);
        }

        (await tenant.Market("empty").Put("", """{"applicants": []}""")).Expect(201);
        (await tenant.Market("clubs").Put("", Markets.NamedClubs)).Expect(201);
        (await tenant.Market("clubs").Put("/posts/Band", """{"capacity": 2}""")).Expect(200);
        await Visit(["/markets", "/markets/empty", .. MarketPages.Select(path => "/markets/clubs" + path)]);

        // An open page of the market would follow these writes, and might reload while the next one is asked for.
        await page.GotoAsync("/markets");
        (await tenant.Market("clubs").Post("/publish", "{}")).Expect(200);
        (await tenant.Market("clubs").Delete("/applicants/s1")).Expect(200);
        await Visit("/markets/clubs/telling");

        using var receiver = new WebhookReceiver { Answer = posted => Task.FromResult(posted.Market == "empty" ? 204 : 410) };
        var webhook = $"/webhooks/{(await receiver.Join(tenant))["id"]}";
        (await tenant.Market("empty").Put("", "{}")).Expect(200);

        var name = new string('W', 200);
        var pinned = $$"""{"applicants": [{"id": "{{name}}", "ranks": {"{{name}}": 1}, "pinned": ["{{name}}"]}]}""";
        (await tenant.Market(name).Put("", pinned)).Expect(201);
        string[] withLongNames =
        [
            "",
            $"/applicants/{name}",
            $"/posts/{name}",
            $"/changes/close?post={name}&preview=1",
            "/history/x",
            "/changes"
        ];
        await Visit(withLongNames.Select(path => $"/markets/{name}{path}"));
        await Visit("/webhooks", webhook);

        await page.GotoAsync("/sign-in");
        await page.Enter(Server.AdminKey);
        await Visit("/tenants", "/tenants/toured?saved=1");
        Assert.True(Faults.IsEmpty, string.Join('\n', Faults));

        // The same check does find a fault.
        await page.EvaluateAsync("document.querySelector('img').removeAttribute('alt')");
        Assert.Equal(["image-alt", "image-alt"], (await page.FindBarriersAtBothSizes()).Select(finding => finding.Split(' ')[0]));
    }
}
