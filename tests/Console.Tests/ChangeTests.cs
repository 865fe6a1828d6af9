namespace Rankmax.WebConsole.Tests;

/// <summary>Late changes to <see cref="Markets.Clubs"/>.</summary>
public sealed class ChangeTests(Site site) : ConsoleTest(site)
{
    [SkippableFact]
    public async Task Each_kind_of_change_shows_its_moves_and_then_makes_them()
    {
        var (page, market) = await Open();
        async Task Confirm(params string[] moves)
        {
            var before = await market.Version();
            await page.Moves().Read(moves);
            await page.Confirm();
            await page.Shows($"Saved as version {before + 1}.");
        }

        await page.Preview("capacity", ("Post", "Art"), ("Capacity", "2"));
        await Confirm("s4 No post Art 2nd choice Gains a post");
        await page.Preview("close", ("Post", "Art"));
        await page.Shows("1 would lose a post");
        await Confirm("s4 Art 2nd choice No post Loses a post", "s1 Art 1st choice Drama 3rd choice Lower choice");
        await page.Preview("open", ("Post", "Film"));
        await Confirm();
        await page.Preview("join", ("Applicant", "s5"), ("Choice 1", "Art"), ("Choice 2", "film"));
        await Confirm("s5 No post Film 2nd choice Gains a post");
        await page.Preview("pin", ("Applicant", "s3"), ("Post", "Band"));
        await Confirm("s2 Band 1st choice No post Loses a post", "s3 Chess 2nd choice Band 1st choice Higher choice");
        await page.Preview("group?group=Hall", ("Capacity", "0"));
        await Confirm("s1 Drama 3rd choice No post Loses a post");
        await page.Preview("list?applicant=s4", ("Rank of choice 1", "1"), ("Choice 1", "Film"));
        await Confirm("s5 Film 2nd choice No post Loses a post", "s4 No post Film 1st choice Gains a post");
        await page.Preview("unpin", ("Applicant", "s3"), ("Post", "Band"));
        await Confirm();
        Assert.Equal(["s3 Band", "s4 Film"], await market.Pairs());

        await page.Preview("draw", ("Seed", "42"));
        await page.Confirm();
        await page.Locator(".seed").Read("42");
    }

    [SkippableFact]
    public async Task The_objectives_stand_side_by_side_and_one_is_picked()
    {
        var (page, market) = await Open();
        await page.Follow(page.Link("another objective"));

        // Placing all four gives the ranks 3, 1, 2 and 2, in the only way there is.
        await page.Locator(".aim dd").Read("3", "1.33", "2nd", "4", "2.00", "3rd", "4", "2.00", "3rd", "4", "2.00", "3rd");
        await page.Follow(page.Link("Choose Most placed, best on average"));
        await page.Confirm();
        await page.Shows("Nobody is left out.");
        Assert.Equal(["s1 Drama", "s2 Band", "s3 Chess", "s4 Art"], await market.Pairs());
    }

    [SkippableFact]
    public async Task A_stale_confirmation_applies_nothing_and_shows_the_change_again()
    {
        var (page, market) = await Open();
        await page.Preview("withdraw", ("Applicant", "s1"));
        await Expect(page.Moves()).ToContainTextAsync(["s1", "s4"]);
        (await market.Put("/applicants/late", """{"ranks": {"Art": 1}}""")).Expect(200);
        await page.Confirm();
        await Expect(page.Alert()).ToContainTextAsync("The market changed meanwhile, so nothing was applied.");
        await page.Moves().Read("s1 Drama 3rd choice No post Withdraws");
        Assert.Equal(2, await market.Version());
        await page.Confirm();
        await page.Shows("Saved as version 3.");
    }

    [SkippableFact]
    public async Task A_confirmation_that_is_sent_twice_is_applied_once()
    {
        var (page, market) = await Open();
        await page.Preview("withdraw", ("Applicant", "s1"));
        var sent = await page.RunAndWaitForRequestAsync(page.Confirm, request => request.Method == "POST");
        var again = await page.APIRequest.FetchAsync(sent);
        Assert.EndsWith("?done=2", again.Url, StringComparison.Ordinal);
        Assert.Equal(2, await market.Version());
    }

    [SkippableFact]
    public async Task A_mistyped_name_gets_a_hint_and_the_page_stays_live()
    {
        var (page, market) = await Open();
        await page.Preview("close", ("Post", "Dram"));
        await page.Alert().Read("No post is called \"Dram\". Did you mean \"Drama\"?");
        (await market.Delete("/applicants/s4")).Expect(200);
        await page.Shows("s4 withdrew.");
        await Expect(page.Field("Post")).ToHaveValueAsync("Dram");
    }

    [SkippableFact]
    public async Task A_list_that_is_being_edited_stays_while_news_arrives()
    {
        var (page, market) = await Open();
        await page.Preview("list?applicant=s2", ("Choice 1", "Drama"));
        (await market.Delete("/applicants/s4")).Expect(200);
        await page.Shows("s4 withdrew.");
        await page.Button("Add a choice").ClickAsync();
        await Expect(page.Field("Choice 2")).ToBeFocusedAsync();
        await Expect(page.Field("Choice 1")).ToHaveValueAsync("Drama");
    }

    [SkippableFact]
    public async Task A_withdrawal_needs_only_the_keyboard()
    {
        var (page, market) = await Open();
        async Task Press(ILocator control)
        {
            for (var tabs = 0; !await control.EvaluateAsync<bool>("control => control === document.activeElement"); tabs++)
            {
                Assert.True(tabs < 40, $"Tab never reaches {control}.");
                await page.Keyboard.PressAsync("Tab");
            }

            await Expect(control).ToHaveCSSAsync("outline-style", "solid");
            await page.Keyboard.PressAsync("Enter");
        }

        await page.Keyboard.PressAsync("Tab");
        await Expect(page.Link("Skip to the content")).ToBeFocusedAsync();
        await Press(page.Locator(".title summary"));
        await Expect(page.GetByText("Certificate").First).ToBeVisibleAsync();
        await page.Keyboard.PressAsync("Escape");
        await Expect(page.GetByText("Certificate").First).ToBeHiddenAsync();

        await page.Leave(() => Press(page.Link("Make a change")));
        await page.Leave(() => Press(page.GetByRole(AriaRole.Link, new() { Name = "Somebody withdraws" })));
        await Expect(page.Field("Applicant")).ToBeFocusedAsync();
        await page.Keyboard.TypeAsync("s1");
        await page.Leave(() => page.Keyboard.PressAsync("Enter"));
        await page.Leave(() => Press(page.Button("Confirm")));
        Assert.Equal(["s2 Band", "s3 Chess", "s4 Art"], await market.Pairs());
    }

    private Task<(IPage Page, Api Market)> Open() => OpenMarket(Markets.Clubs);
}
