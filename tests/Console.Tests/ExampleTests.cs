namespace Rankmax.WebConsole.Tests;

/// <summary>The worked examples that an empty console offers. The counts are those of the files in examples/.</summary>
public sealed class ExampleTests(Site site) : ConsoleTest(site)
{
    [SkippableFact]
    public async Task Each_example_opens_with_its_people_and_its_rules()
    {
        var page = await SignIn(await Server.Admin.NewTenant());
        await page.Follow(page.Button("Open Final-year projects"));
        await page.Figure("Placed").Read("92 of 92");
        await page.GotoAsync("/markets/projects/applicants?q=2406531");
        await page.Table("Applicants").Names().Read("Rafa Kariuki 2406531");

        await page.GotoAsync("/markets");
        await page.Follow(page.Button("Open A school’s project week"));
        await page.Figure("Placed").Read("314 of 314");
        await Expect(page.Link("Run or close")).ToBeVisibleAsync();

        await page.GotoAsync("/markets");
        await page.GetByText("Examples, with invented people").ClickAsync();
        await page.Follow(page.Button("Open A conference’s reviews"));
        await page.Figure("Empty seats").Read("0 of 240");
        await page.Follow(page.Tab("Rules"));
        await page.Shows("Now 70 in all.");
    }
}
