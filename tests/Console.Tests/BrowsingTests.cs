using System.Text.Json.Nodes;

namespace Rankmax.WebConsole.Tests;

public sealed class BrowsingTests(Site site) : ConsoleTest(site)
{
    [SkippableFact]
    public async Task The_result_offers_a_seat_to_try()
    {
        var (page, _) = await OpenMarket(Markets.Clubs);
        await page.Follow(page.Link("Try one more seat in Band"));
        await page.Shows("Band goes from 1 to 2 seats.");
        await page.Shows("+1 at 1st choice");
    }

    [SkippableFact]
    public async Task Lists_are_paged_searched_and_filtered()
    {
        // Each of the 55 posts is ranked by two applicants, and p1 to p10 by a third.
        var page = await SignIn(await TenantWith(Markets.Numbered(120, 55)), "/markets/clubs/applicants");
        await page.Shows("1–50 of 120");
        await page.Follow(page.Link("Next"));
        await page.Follow(page.Link("Next"));
        await page.Table("Applicants").Names().Read([.. Enumerable.Range(101, 20).Select(number => $"s{number}")]);
        await page.Follow(page.Link("Left out"));
        await Expect(page.Table("Applicants").Rows()).ToHaveCountAsync(10);

        await page.Follow(page.Tab("Posts"));
        await page.Shows("1–50 of 55");
        await page.Field("Search posts").FillAsync("P1");
        await Expect(page.Table("Demand against capacity").Rows()).ToHaveCountAsync(11);
        await page.Follow(page.Link("In demand"));
        await page.Table("Demand against capacity").Rows().Read("p1 3 2 of 2", "p10 3 2 of 2");
    }

    [SkippableFact]
    public async Task A_part_that_does_not_come_says_so_and_can_be_asked_for_again()
    {
        var page = await SignIn(await TenantWith(Markets.Clubs));
        var asked = new TaskCompletionSource<IRoute>();
        await page.RouteAsync("**/cards", asked.SetResult, new() { Times = 1 });
        await page.GotoAsync("/markets/clubs/objectives");
        await Expect(page.GetByText("Solving the market four ways…")).ToBeVisibleAsync();
        await (await asked.Task).AbortAsync();
        await page.Shows("The server did not answer.");
        await page.Button("Try again").ClickAsync();
        await page.Shows("In use");
    }

    /// <summary>
    /// In stage 1, s2 and s3 compete for Band, and s1 and Art have only each other. In stage 2, s3 takes Chess, and s4's choice
    /// of Art is dropped, since Art was not even.
    /// </summary>
    [SkippableFact]
    public async Task The_stages_are_drawn_with_the_labels_of_the_paper()
    {
        var page = await SignIn(await TenantWith(Markets.Clubs), "/markets/clubs/stages");
        Task Drawn(string selector, params string[] texts) => Expect(page.Locator($".graph {selector}")).ToHaveTextAsync(texts);

        await Drawn(".even + g text", "s2", "s3", "s4", "Chess", "Drama");
        await Drawn(".odd + g text", "Band");
        await Drawn(".unreachable + g text", "s1", "Art");
        await Drawn(".held title", "s1 – Art, 1st choice", "s2 – Band, 1st choice");
        await page.Follow(page.Link("Stage 2"));
        await Drawn(".even + g text", "s4", "Drama");
        await Drawn(".unreachable + g text", "s1", "s2", "s3", "Art", "Band", "Chess");
        await Drawn(".pruned title", "s4 – Art, 2nd choice");
    }

    /// <summary>The pin gives s4 Drama, which fills the group, so s3 cannot have Chess though it has a seat.</summary>
    [SkippableFact]
    public async Task The_stages_and_the_posts_with_room_count_pins_and_full_groups()
    {
        var (page, market) = await OpenMarket(Markets.Clubs);
        (await market.Put("/groups/Hall", """{"capacity": 1}""")).Expect(200);
        (await market.Put("/applicants/s4", """{"ranks": {"Art": 2}, "pinned": ["Drama"]}""")).Expect(200);
        await page.GotoAsync("/markets/clubs/stages?stage=2");
        await page.Shows("2 seats can be filled, beside 1 pinned");
        await Expect(page.Locator(".graph .held")).ToHaveCountAsync(2);
        await Expect(page.Locator(".graph .pinned title")).ToHaveTextAsync("s4 – Drama, not ranked");
        await page.Table("Groups at this stage").Rows().Read("Hall Chess; Drama 1 of 1");

        await page.GotoAsync("/markets/clubs/posts");
        await page.Follow(page.Link("With room"));
        await page.Shows("No posts here");
        await page.Follow(page.Tab("Result"));
        await page.Figure("Empty seats").Read("0 of 3");
    }

    [SkippableFact]
    public async Task On_a_phone_a_group_s_name_and_a_whole_percentage_stay_on_one_line()
    {
        const string Lines = """
            one => { const range = new Range(); range.selectNodeContents(one.lastChild); return range.getClientRects().length }
            """;
        var (page, _) = await OpenMarket("""
            {"groups": [{"id": "Dr Featherstonehaugh"}], "posts": [{"id": "Art", "group": "Dr Featherstonehaugh"}],
             "applicants": [{"id": "s1", "ranks": {"Art": 1}}]}
            """);
        await page.SetViewportSizeAsync(360, 700);
        foreach (var path in new[] { "/markets/clubs/groups", "/markets/clubs/posts/Art" })
        {
            await page.GotoAsync(path);
            Assert.Equal(1, await page.Link("Dr Featherstonehaugh").EvaluateAsync<int>(Lines));
        }

        await page.GotoAsync("/markets");
        await page.Locator(".gauge").Read("100%");
        Assert.Equal(1, await page.Locator(".gauge").EvaluateAsync<int>(Lines));
    }

    [SkippableTheory]
    [InlineData("<script>alert(1)</script>\"'><img src=x onerror=alert(2)>")]
    [InlineData("a/b%2F 100% #1?x=&+\\.. 🎨 Ünï")]
    public async Task Any_name_shows_as_text_and_leads_to_its_page(string name)
    {
        var tenant = await Server.Admin.NewTenant(name);
        var applicant = new JsonObject { ["id"] = name, ["ranks"] = new JsonObject { [name] = 1 } };
        (await tenant.Market(name).Put("", new JsonObject { ["applicants"] = new JsonArray(applicant) }.ToJsonString())).Expect(
            201);
        var page = await SignIn(tenant);
        await page.Follow(page.Link(name));
        var watcher = await SignIn(tenant, new Uri(page.Url).PathAndQuery + "/stages");
        await Expect(watcher.Locator(".graph .held")).ToHaveTextAsync($"{name} – {name}, 1st choice");

        // From the result to the post, to its holder, and from the holder's reasons back to the post.
        for (var step = 0; step < 3; step++)
        {
            await page.Follow(page.Locator("main").GetByRole(AriaRole.Link, new() { Name = name, Exact = true }));
            await page.Locator("h1, h2").Read(name, name);
        }

        await page.Follow(page.Link("Close"));
        await Task.WhenAll(watcher.Shows($"{name} was closed."), page.Confirm());
        await page.Shows($"{name} was closed.");
        Assert.Empty(await tenant.Market(name).Pairs());

        await page.Follow(page.Link("Make a change"));
        await page.Follow(page.Heading("A newer export arrives"));
        var cell = $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        await page.Choose("newer.csv", $"Name,Choice 1\n{cell},{cell}\n");
        await page.Table("The first applicants").Rows().Read($"{name} {name} (1)");

        var admin = await SignIn(Server.Admin);
        await admin.Follow(admin.Link(name));
        await admin.Locator("h1").Read(name);
    }

    [SkippableFact]
    public async Task Nonsense_in_an_address_is_never_a_fault_of_the_server()
    {
        var page = await SignIn(await TenantWith(Markets.Clubs));
        string[] paths =
        [
            "?done=", "/applicants?page=", "/applicants?rank=", "/posts?only=", "/groups?cursor=", "/history?cursor=",
            "/history/",
            "/stages?stage=", "/download/csv?version=", "/news?after=", "/changes/", "/changes/draw?preview=1&seed=",
            "/changes/capacity?preview=1&post=Art&minimum=", "/changes/join?preview=1&applicant=s9&choice=Art&rank=",
            "/changes/open?preview=1&post=", "/changes/list?applicant=", "/suggest/post?q=",
            "/changes/revert?preview=1&to=", "/changes/priority?preview=1&whom=", "/changes/publish?preview=1&protect=",
            "/rules?preview=1&balance=", "/history?applicant=", "/telling?done=", "/groups/", "/changes/erase?preview=1&applicant=",
        ];
        foreach (var path in paths.SelectMany(
            path => new[] { "", "0", "-1", "x", "%00", "2147483647", "9223372036854775807" }.Select(value => path + value)))
        {
            Assert.True((await page.APIRequest.GetAsync("/markets/clubs" + path)).Status < 500, path);
        }
    }
}
