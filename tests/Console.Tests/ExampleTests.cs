namespace Rankmax.WebConsole.Tests;

/// <summary>The worked examples, as an empty console offers them and from their files. The counts are those of the files in examples/.</summary>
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

    [SkippableFact]
    public async Task The_projects_go_from_their_files_to_a_late_withdrawal()
    {
        var page = await Bring("projects");
        await page.Shows("106 seats for 92 applicants");
        await Allocate(page);
        await page.Figure("Placed").Read("92 of 92");

        await page.Follow(page.Link("Publish"));
        await page.Follow(page.Button("Publish"));
        await page.Preview("withdraw", ("Applicant", "Rafa Kariuki"));
        await page.Shows("Nobody else would be worse off");
        await page.Confirm();
        await page.Figure("Placed").Read("91 of 91");
    }

    [SkippableFact]
    public async Task The_project_week_places_those_who_never_answered_and_warns_before_a_newer_export_removes_them()
    {
        var page = await Bring("project-week");
        await page.Field("Use of column C, Final year").SelectOptionAsync("Priority");
        await page.Button("Read again").ClickAsync();
        await page.Shows("applicants have a priority.");
        await Allocate(page);
        await page.Follow(page.Link("give them a free post that they did not rank"));
        await page.Shows("14 would gain a post");
        await page.Confirm();
        await page.Figure("Placed").Read("314 of 314");

        await page.GotoAsync("/markets/clubs/import");
        await page.Choose(FilesOf("project-week").Single(file => file.EndsWith("choices.csv", StringComparison.Ordinal)));
        await page.Shows("This removes people who never answered.");
        await page.Field("The file with the choices").SetInputFilesAsync(FilesOf("project-week"));
        await page.Shows("Nobody is added, removed or changed.");
    }

    [SkippableFact]
    public async Task The_reviews_lead_to_several_posts_for_each_and_their_moves_fit_a_phone()
    {
        var page = await Bring("reviews");
        await page.Shows("The minimums add up to 240 seats, but the applicants can fill only 42.");
        await Expect(page.GetByLabel("Most posts for each applicant")).ToBeVisibleAsync();
        await Allocate(page);

        await page.SetViewportSizeAsync(360, 700);
        await page.Follow(page.Link("Set loads"));
        await page.GetByLabel("Most posts").FillAsync("6");
        await page.Preview();
        await page.Shows("Everybody is to hold at most 6 posts.");
        Assert.True(await page.Field("Moves").EvaluateAsync<bool>("moves => moves.scrollWidth <= moves.clientWidth"));
        await page.Confirm();
        await page.Follow(page.Link("as a last resort"));
        await page.Confirm();
        await page.Figure("Empty seats").Read("0 of 240");
    }

    private static string[] FilesOf(string example) => Directory.GetFiles(Path.Combine(Repository.Root, "examples", example), "*.csv");

    private static async Task Allocate(IPage page)
    {
        await page.Tick("Most placed, then first choices");
        await page.Field("Name of the market").FillAsync("clubs");
        await page.Follow(page.Button("Allocate"));
    }

    private async Task<IPage> Bring(string example)
    {
        var page = await SignIn(await Server.Admin.NewTenant(), "/new");
        await page.Field("The file with the choices").SetInputFilesAsync(FilesOf(example));
        return page;
    }
}
