namespace Rankmax.WebConsole.Tests;

/// <summary>What is saved is what the screen showed, also while others edit <see cref="Markets.NamedClubs"/>.</summary>
public sealed class EditingTests(Site site) : ConsoleTest(site)
{
    [SkippableFact]
    public async Task An_edit_voids_its_preview_with_scripts_or_without()
    {
        var tenant = await TenantWith(Markets.NamedClubs);
        var page = await SignIn(tenant);
        await page.Preview("withdraw", ("Applicant", "s1"));
        await page.Field("Applicant").FillAsync("s2");
        await page.Shows("You edited the form, so look again.");
        await Expect(page.Button("Confirm")).ToHaveCountAsync(0);

        var plain = await SignIn(tenant, "/", new() { JavaScriptEnabled = false });
        await plain.Preview("withdraw", ("Applicant", "s1"));
        await plain.Field("Applicant").FillAsync("s2");
        await plain.Confirm();
        await plain.Shows("nothing was saved");
        Assert.Equal(1, await tenant.Market("clubs").Version());
        await plain.Shows("Ben Okafor (s2) withdraws.");
        await plain.Confirm();
        Assert.Equal(["s1 Art", "s3 Band"], await tenant.Market("clubs").Pairs());
    }

    [SkippableFact]
    public async Task A_form_saves_only_what_was_edited_and_tells_of_a_colleague_s_edit()
    {
        var (page, market) = await OpenMarket(Markets.NamedClubs, "/changes/list?applicant=s1");
        (await market.Put("/applicants/s1", """{"ranks": {"Art": 1, "Chess": 2, "Drama": 3}, "excluded": ["Band"]}""")).Expect(200);
        await page.Field("Rank of choice 2").FillAsync("4");
        await page.Preview();
        await page.Shows("Somebody changed this since you opened the form: the list became Art (1), Chess (2), Drama (3).");
        await page.Confirm();
        var saved = (await market.Get("/applicants/s1")).Expect(200);
        Assert.Equal(["Art 1", "Chess 2", "Drama 4"], saved["ranks"]!.AsObject().Select(one => $"{one.Key} {one.Value}").Order());
        Assert.Equal("Band", (string?)saved["excluded"]![0]);

        await page.GotoAsync("/markets/clubs/changes/capacity?post=Chess");
        (await market.Put("/posts/Chess", """{"capacity": 5, "group": "Hall"}""")).Expect(200);
        await page.GetByLabel("Minimum").FillAsync("1");
        await page.Preview();
        await page.Shows("the capacity went from 1 to 5");
        await page.Confirm();
        var post = (await market.Get("/posts/Chess")).Expect(200);
        Assert.Equal((5, 1, "Hall"), ((int)post["capacity"]!, (int)post["minimum"]!, (string?)post["group"]));
    }

    [SkippableFact]
    public async Task A_name_that_differs_only_in_case_or_spacing_cannot_be_added_again()
    {
        var (page, market) = await OpenMarket(Markets.NamedClubs);
        (await market.Put("/applicants/Ada%20Lovelace", """{"ranks": {}}""")).Expect(200);
        foreach (var (kind, field, typed, taken) in new[]
        {
            ("join", "Applicant", " ada  lovelace", "applicant \"Ada Lovelace\""),
            ("join", "Applicant", "ben okafor", "applicant \"Ben Okafor (s2)\""),
            ("open", "Post", "art", "post \"Art\""),
            ("new-group", "Group", "HALL", "group \"Hall\""),
        })
        {
            await page.Preview(kind, (field, typed));
            await page.Alert().Read($"The market already has the {taken}.");
            await Expect(page.Locator("[aria-invalid=true]")).ToHaveValueAsync(typed);
        }
    }

    [SkippableFact]
    public async Task The_live_notice_names_each_of_several_quick_changes()
    {
        var (page, market) = await OpenMarket(Markets.NamedClubs);
        var written = new TaskCompletionSource();
        await page.RouteAsync("**/news?*", async route =>
        {
            await written.Task;
            await route.ContinueAsync();
        });
        await page.Clock.InstallAsync();
        await page.ReloadAsync();
        await page.Clock.PauseAtAsync(DateTime.Now.AddDays(1));
        (await market.Delete("/applicants/s4")).Expect(200);
        (await market.Put("/posts/Band", """{"capacity": 2}""")).Expect(200);
        written.SetResult();
        await Expect(page.Locator("#toasts p")).ToContainTextAsync(["Di Okafor (s4) withdrew.", "Band went from 1 to 2 seats."]);
    }
}
