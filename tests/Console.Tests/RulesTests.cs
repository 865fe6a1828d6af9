namespace Rankmax.WebConsole.Tests;

public sealed class RulesTests(Site site) : ConsoleTest(site)
{
    /// <summary>In <see cref="Markets.NamedClubs"/> Ada and Ben are in 9a, and Cy and Di in 9b.</summary>
    [SkippableFact]
    public async Task The_rules_are_previewed_and_set_for_the_market_and_for_a_class()
    {
        var (page, market) = await OpenMarket(Markets.NamedClubs, "/rules");
        await page.Tick("As a last resort");
        await page.Preview();
        await page.Moves().Read("Di Okafor s4 No post Drama not ranked Gains a post");
        await page.Confirm();

        await page.Follow(page.Tab("Rules"));
        await page.Follow(page.Link("Set priorities"));
        await page.Tick("9b");
        await page.Preview();
        await page.Shows("Everybody whose Class is 9b gets priority 1. That is 2 applicants");
        await page.Confirm();
        Assert.Equal(["s1 Drama", "s2 Chess", "s3 Band", "s4 Art"], await market.Pairs());

        await page.Follow(page.Tab("Rules"));
        await page.Shows("Now 2 applicants with priority 1.");
        await page.Follow(page.Link("Set exclusions"));
        await page.Tick("9b");
        await page.Field("Post").FillAsync("band");
        await page.Preview();
        await page.Confirm();
        Assert.Equal(["s1 Drama", "s2 Band", "s3 Chess", "s4 Art"], await market.Pairs());
        Assert.Equal("Ada Orrel", (string?)(await market.Get("/applicants/s1")).Expect(200)["details"]!["name"]);
    }

    /// <summary>Each is as glad of Art as of Band, and all four start in Art because Band has no seat.</summary>
    [SkippableFact]
    public async Task The_sizes_of_the_posts_are_made_even()
    {
        var (page, market) = await OpenMarket("""
            {"posts": [{"id": "Art", "capacity": 4}, {"id": "Band", "capacity": 0}],
             "applicants": [{"id": "a", "ranks": {"Art": 1, "Band": 1}}, {"id": "b", "ranks": {"Art": 1, "Band": 1}},
                            {"id": "c", "ranks": {"Art": 1, "Band": 1}}, {"id": "d", "ranks": {"Art": 1, "Band": 1}}]}
            """, "/rules");
        (await market.Put("/posts/Band", """{"capacity": 4}""")).Expect(200);
        await Expect(page.GetByText("The loads of the groups")).ToHaveCountAsync(0);
        await page.Tick("The sizes of the posts");
        await page.Preview();
        await Expect(page.Heading("2 applicants would move")).ToBeVisibleAsync();
        await page.Confirm();
        await page.Table("Demand against capacity").Rows().Read("Art 4 2 of 4", "Band 4 2 of 4");
    }

    [SkippableFact]
    public async Task A_group_is_made_given_posts_and_deleted_and_the_result_shows_who_is_short()
    {
        var (page, market) = await OpenMarket(Markets.NamedClubs);
        await page.Preview("new-group", ("Group", "Studio"), ("Capacity", "3"), ("Minimum", "2"));
        await page.Confirm();
        await page.GotoAsync("/markets/clubs/groups/Studio");
        await page.Follow(page.Link("Put a post in it"));
        await page.Field("Post").FillAsync("Art");
        await page.Preview();
        await page.Confirm();
        await page.Preview("terms?applicant=s2", ("Most posts", "2"), ("Fewest posts", "2"));
        await page.Confirm();
        await page.Shows("1 group cannot be filled to the minimum: Studio.");
        await page.Shows("1 applicant cannot get their fewest posts: Ben Okafor.");

        await page.Follow(page.Link("1 group"));
        await page.Table("Groups").Rows().Read("Studio 1 below minimum 1 1 of 3");
        await page.Follow(page.Link("Studio"));
        await page.Follow(page.Link("Delete"));
        await page.Confirm();
        Assert.Null((await market.Get("/posts/Art")).Expect(200)["group"]);
    }

    /// <summary>Latin needs three, and only a and b would take it. With it closed, both have their first choice.</summary>
    [SkippableFact]
    public async Task A_post_that_cannot_run_is_offered_for_closing()
    {
        var (page, market) = await OpenMarket("""
            {"posts": [{"id": "Art", "capacity": 5}, {"id": "Latin", "capacity": 5, "minimum": 3}],
             "applicants": [{"id": "a", "ranks": {"Art": 1, "Latin": 2}}, {"id": "b", "ranks": {"Art": 1, "Latin": 2}},
                            {"id": "c", "ranks": {"Art": 1}}]}
            """);
        await page.Shows("1 post cannot be filled to the minimum from these lists: Latin.");
        await page.GotoAsync("/markets/clubs/rules?unranked=last&preview=1");
        await page.Confirm();
        await page.Shows("1 post can reach the minimum only with people who did not ask for it: Latin.");

        await page.Follow(page.Link("Run or close"));
        await page.Shows("1 post would close: Latin. No other choice of posts is better.");
        await Expect(page.Moves()).ToHaveCountAsync(3);
        await page.Confirm();
        Assert.Equal(["a Art", "b Art", "c Art"], await market.Pairs());
        await Expect(page.Link("Run or close")).ToHaveCountAsync(0);
        await page.GotoAsync("/markets/clubs/changes/run-or-close?preview=1");
        await page.Shows("Here none would.");
        await Expect(page.Button("Confirm")).ToHaveCountAsync(0);
    }

    /// <summary>The ranks 1 and 3 have the same sum as 2 and 2. A fresh solve gives one of them, so one market would differ.</summary>
    [SkippableFact]
    public async Task An_objective_s_card_shows_the_result_that_the_market_would_keep()
    {
        var (page, market) = await OpenMarket("""
            {"objective": "min-cost", "applicants": [{"id": "a", "ranks": {"X": 1, "Y": 2}}, {"id": "b", "ranks": {"X": 2, "Y": 3}}]}
            """);
        foreach (var (pin, counts) in new[] { ("X", new[] { "1", "0", "1", "0" }), ("Y", ["0", "2", "0", "0"]) })
        {
            (await market.Put("/applicants/a", $$"""{"ranks": {"X": 1, "Y": 2}, "pinned": ["{{pin}}"]}""")).Expect(200);
            (await market.Put("/applicants/a", """{"ranks": {"X": 1, "Y": 2}}""")).Expect(200);
            await page.GotoAsync("/markets/clubs/objectives");
            await page.Locator(".aim.current .number").Read(counts);
        }
    }

    /// <summary>Either a or b can have X. Nobody competes with c.</summary>
    [SkippableFact]
    public async Task The_result_says_whose_post_the_draw_decided()
    {
        var (page, market) = await OpenMarket("""
            {"applicants": [{"id": "a", "ranks": {"X": 1}}, {"id": "b", "ranks": {"X": 1}}, {"id": "c", "ranks": {"Y": 1}}]}
            """);
        (await market.Post("/draw", """{"seed": 5}""")).Expect(200);
        await page.ReloadAsync();
        await page.Shows("The draw decided the post of 2 applicants.");
        await page.Follow(page.Link("2 applicants"));
        await page.Table("Applicants").Names().Read("a", "b");
        await page.Follow(page.Link("a"));
        await page.Shows("An equally good result treats them differently");

        (await market.Post("/publish", "{}")).Expect(200);
        await page.Follow(page.Tab("Result"));
        await page.Follow(page.Link("2 applicants"));
        await page.Table("Applicants").Names().Read("a", "b");
    }
}
