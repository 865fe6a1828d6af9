using System.Text.RegularExpressions;

namespace Rankmax.WebConsole.Tests;

public sealed class ImportTests(Site site) : ConsoleTest(site)
{
    private const string Export = "Name,Choice 1,Choice 2\ns1,Art,Drama\ns2,Band,\ns5,Chess,Art\n";

    [SkippableFact]
    public async Task A_file_that_cannot_be_read_asks_in_the_words_of_the_page_for_what_it_needs()
    {
        var page = await SignIn(await Server.Admin.NewTenant(), "/new");
        await page.Choose(Repository.Shared("inputs/word-tiers.csv"));
        await Expect(page.Alert()).ToContainTextAsync("“Layout” as “A column for each choice”");
        await Expect(page.Alert()).Not.ToContainTextAsync("--");
        await page.GetByLabel("Words for ranks").FillAsync("Keen,If needed");
        await page.Keyboard.PressAsync("Enter");
        await page.Shows("What was understood");
        await page.Follow(page.Button("Allocate"));
        await Expect(page.Heading("word-tiers")).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task A_dropped_file_keeps_its_corrections_when_its_name_is_taken()
    {
        var tenant = await TenantWith(Markets.Clubs);
        var page = await SignIn(tenant, "/new");
        await page.EvaluateAsync("""
            text => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([text], "clubs.csv"));
              document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
            }
            """, Export);
        await page.Field("Capacity of Art").FillAsync("0");
        await page.Button("Allocate").ClickAsync();
        await Expect(page.Alert()).ToContainTextAsync("A market is already called \"clubs\".");
        await page.Field("Name of the market").FillAsync("..");
        await page.Button("Allocate").ClickAsync();
        await Expect(page.Alert()).ToContainTextAsync("A name cannot be \"..\".");
        await Expect(page.Field("Name of the market")).ToHaveAttributeAsync("aria-invalid", "true");
        await page.Field("Name of the market").FillAsync("spring");
        await page.Follow(page.Button("Allocate"));
        Assert.Equal(["s1 Drama", "s2 Band", "s5 Chess"], await tenant.Market("spring").Pairs());
        Assert.Equal(1, await tenant.Market("clubs").Version());
    }

    [SkippableFact]
    public async Task A_newer_export_shows_its_moves_again_if_the_market_changed_meanwhile()
    {
        var tenant = await TenantWith(Markets.Clubs);
        var page = await SignIn(tenant, "/markets/clubs/import");
        await page.Choose("newer.csv", Export);
        await page.Locator("[name=mode][value=replace]").CheckAsync();
        await page.Button("See what would change").ClickAsync();
        await page.Moves().Read("s3 Chess 2nd choice No post Withdraws", "s5 No post Chess 1st choice Gains a post");
        (await tenant.Market("clubs").Delete("/applicants/s3")).Expect(200);
        await page.Button("Confirm").ClickAsync();
        await Expect(page.Alert()).ToContainTextAsync("The market changed meanwhile");
        await page.Moves().Read("s5 No post Chess 1st choice Gains a post");
        await page.Confirm();
        Assert.Equal(["s1 Art", "s2 Band", "s5 Chess"], await tenant.Market("clubs").Pairs());
    }

    [SkippableFact]
    public async Task Posts_and_groups_come_from_files_of_their_own()
    {
        var page = await SignIn(await Server.Admin.NewTenant(), "/new");
        await page.GetByText("Posts, groups or people are in files of their own").ClickAsync();
        await page.Field("The file with the posts").SetInputFilesAsync(Repository.Shared("inputs/posts.csv"));
        await page.Field("The file with the groups").SetInputFilesAsync(Repository.Shared("inputs/groups.csv"));
        await page.Choose(Repository.Shared("inputs/misspelt-post.csv"));
        await Expect(page.Alert()).ToContainTextAsync("Did you mean \"Robotics\"?");
        await page.Choose(Repository.Shared("inputs/choice-columns.csv"));
        await Expect(page.Field("Capacity of Ceramics")).ToHaveValueAsync("2");
        await Expect(page.Field("Capacity of the group Lab")).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task No_shared_input_makes_the_review_speak_of_a_command_line()
    {
        var page = await SignIn(await Server.Admin.NewTenant(), "/new");
        var inputs = Directory.GetFiles(Path.GetDirectoryName(Repository.Shared("inputs/word-tiers.csv"))!);
        foreach (var input in inputs)
        {
            var form = page.APIRequest.CreateFormData().Set("token", await page.Token())
                .Set("ranks", new FilePayload { Name = "input", MimeType = "text/csv", Buffer = await File.ReadAllBytesAsync(input) });
            var html = await (await page.APIRequest.PostAsync("/new", new() { Multipart = form })).TextAsync();
            Assert.Contains("data-review", html, StringComparison.Ordinal);
            Assert.DoesNotMatch(@"--[a-z]|\b(choice|post|applicant)-(columns|rows)\b|\bids?\b", Regex.Replace(html, "<[^>]*>", " "));
        }
    }
}
