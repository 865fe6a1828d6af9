namespace Rankmax.WebConsole.Tests;

/// <summary>The names and other details of the people in <see cref="Markets.NamedClubs"/>.</summary>
public sealed class PeopleTests(Site site) : ConsoleTest(site)
{
    [SkippableFact]
    public async Task People_are_shown_and_found_by_name_and_their_details_can_be_edited()
    {
        var (page, market) = await OpenMarket(Markets.NamedClubs);
        await page.Locator(".chips a").Read("Di Okafor");
        await page.Follow(page.Tab("Applicants"));
        foreach (var (words, found) in new[] { ("okafor ben", "Ben Okafor s2"), ("nunez S3", "Cy Núñez s3"), ("ada@", "Ada Orrel s1") })
        {
            await page.Field("Search applicants").FillAsync(words);
            await page.Table("Applicants").Names().Read(found);
        }

        await page.Follow(page.Link("Ada Orrel"));
        await page.Follow(page.Link("Edit details"));
        await page.Field("Name").FillAsync("Ada Byron");
        await page.Field("Email").FillAsync("");
        await page.Field("Another detail").FillAsync("Diet");
        await page.Field("Its value").FillAsync("<b>vegan</b>");
        (await market.Put("/applicants/s1", """{"ranks": {"Art": 1}, "details": {"name": "Ada Orrel", "Class": "9c"}}""")).Expect(200);
        await page.Preview();
        await page.Shows("Class went from 9a to 9c");
        await page.Confirm();

        var saved = (await market.Get("/applicants/s1")).Expect(200);
        Assert.Equal(
            ["Class=9c", "Diet=<b>vegan</b>", "name=Ada Byron"],
            saved["details"]!.AsObject().Select(detail => $"{detail.Key}={detail.Value}").Order(StringComparer.Ordinal));
        Assert.Equal(["Art"], saved["ranks"]!.AsObject().Select(choice => choice.Key));
    }

    [SkippableFact]
    public async Task A_person_who_withdrew_keeps_their_name_in_the_history_until_they_are_erased()
    {
        var (page, market) = await OpenMarket(Markets.NamedClubs);
        await page.Preview("withdraw", ("Applicant", "ada orrel"));
        await page.GetByLabel("Note for the history").FillAsync("Moved to Leeds");
        await page.Confirm();
        await page.Follow(page.Tab("History"));
        await page.Follow(page.Link("Ada Orrel (s1) withdrew."));
        await page.Shows("Moved to Leeds");
        await page.Follow(page.Link("History of Ada Orrel"));
        await page.Follow(page.Link("Erase this person"));
        await page.Shows("This cannot be undone.");
        await page.Follow(page.Button("Erase for ever"));

        foreach (var path in new[] { "/history", "/history/1", "/history/2" })
        {
            await page.GotoAsync("/markets/clubs" + path);
            Assert.DoesNotMatch(@"Orrel|Leeds|\bs1\b", await page.Locator("main").InnerTextAsync());
        }

        Assert.Equal(["s2 Band", "s3 Chess", "s4 Art"], await market.Pairs());
    }
}
