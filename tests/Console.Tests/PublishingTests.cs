namespace Rankmax.WebConsole.Tests;

/// <summary>Promises and undoing in <see cref="Markets.NamedClubs"/>, where Ada has Art, Ben Band and Cy Chess.</summary>
public sealed class PublishingTests(Site site) : ConsoleTest(site)
{
    [SkippableFact]
    public async Task Publishing_protects_people_and_the_page_says_who_still_needs_telling()
    {
        var (page, market) = await OpenMarket(Markets.NamedClubs);
        await page.Locator("#facts .tag").Read("Draft");
        (string, string)[] latecomer = [("Applicant", "s5"), ("Name", "Eve Late"), ("Choice 1", "Chess")];
        await page.Preview("join", latecomer);
        await page.Moves().Read(
            "Cy Núñez s3 Chess 2nd choice No post Loses a post", "Eve Late s5 No post Chess 1st choice Gains a post");

        await page.Follow(page.Link("Result"));
        await page.Follow(page.Link("Publish"));
        await page.Shows("They get a seat that is free, or wait for one.");
        await page.Follow(page.Button("Publish"));
        await page.Locator("#facts .tag").Read("Published");
        await Expect(page.Link("Workbook of the result")).ToBeVisibleAsync();
        await page.Preview("join", latecomer);
        await page.Shows("Nobody would move");
        await page.Confirm();

        await page.Preview("withdraw", ("Applicant", "Ben Okafor"));
        await page.Shows("Nobody else would be worse off");
        await page.Confirm();
        await page.Shows("3 applicants still need telling.");
        await page.Follow(page.Link("See who, and download the list"));
        await page.Moves().Read(
            "Ben Okafor s2 Band 1st choice No post Withdraws",
            "Cy Núñez s3 Chess 2nd choice Band 1st choice Higher choice",
            "Eve Late s5 No post Chess 1st choice Gains a post");
        var moves = await (await page.APIRequest.GetAsync((await page.Link("CSV of the moves").GetAttributeAsync("href"))!)).TextAsync();
        Assert.Contains("Eve Late", moves, StringComparison.Ordinal);
        Assert.DoesNotContain("Ada", moves, StringComparison.Ordinal);

        await page.Follow(page.Link("Publish again"));
        await page.Tick("Exactly their post");
        await page.Preview();
        await page.Follow(page.Button("Publish"));
        await page.Shows("Nobody has moved since you published.");
        Assert.Equal("keep", (string?)(await market.Get("/document")).Expect(200)["protect"]);
    }

    [SkippableFact]
    public async Task Closing_a_post_puts_the_broken_promise_first_and_reopening_restores_its_seats()
    {
        var (page, market) = await OpenMarket(Markets.NamedClubs);
        (await market.Put("/posts/Art", """{"capacity": 3, "minimum": 1}""")).Expect(200);
        (await market.Post("/publish", "{}")).Expect(200);
        await page.GotoAsync("/markets/clubs/posts/Art");
        await page.Follow(page.Link("Close"));
        await page.Shows("2 would lose what they were promised");
        await Expect(page.Moves().Locator(".effect")).ToHaveTextAsync(["Loses a promise", "Loses a promise"]);
        await page.Confirm();

        await page.GotoAsync("/markets/clubs/posts/Art");
        await page.Follow(page.Link("Reopen"));
        await page.Confirm();
        await page.GotoAsync("/markets/clubs/posts/Art");
        await page.Locator(".figures dd").Read("2 of 3", "1", "1");
    }

    [SkippableFact]
    public async Task The_history_says_from_what_to_what_and_any_version_can_be_brought_back()
    {
        var (page, market) = await OpenMarket(Markets.NamedClubs);
        var first = await market.Pairs();
        (await market.Put("/posts/Band?note=A%20larger%20room", """{"capacity": 3}""")).Expect(200);
        (await market.Put("/applicants/s4", """{"ranks": {"Art": 2}, "pinned": ["Drama"]}""")).Expect(200);
        (await market.Put("/applicants/s4", """{"ranks": {"Band": 1, "Art": 2}}""")).Expect(200);
        (await market.Put("/applicants/s5", """{"ranks": {"Chess": 1}}""")).Expect(200);
        var beforeMistake = await market.Pairs();
        await page.Preview("withdraw", ("Applicant", "s1"));
        await page.Confirm();
        await page.Follow(page.Link("Undo"));
        await page.Moves().Read("Ada Orrel s1 No post Art 1st choice Gains a post");
        await page.Confirm();
        Assert.Equal(beforeMistake, await market.Pairs());

        await page.Follow(page.Tab("History"));
        await page.Locator(".entries .brief").Read(
            "The market went back to version 5.",
            "Ada Orrel (s1) withdrew.",
            "s5 joined, ranking Chess (1).",
            "The list of Di Okafor (s4) changed from Art (2) to Band (1), Art (2). Di Okafor (s4) was unpinned from Drama.",
            "Di Okafor (s4) was pinned to Drama.",
            "Band went from 1 to 3 seats.",
            "The market was made.");
        await page.Locator(".quoted").Read("A larger room");

        await page.GotoAsync("/markets/clubs/applicants/s3");
        await page.Follow(page.Link("Their history"));
        await page.Locator(".entries .brief").Read("Band went from 1 to 3 seats.", "The market was made.");
        await page.Shows("From Chess (2nd choice) to Band (1st choice)");

        await page.Follow(page.Link("The market was made."));
        await page.Follow(page.Link("Go back to this version"));
        await page.Confirm();
        Assert.Equal(first, await market.Pairs());
    }
}
