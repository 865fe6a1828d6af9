using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Rankmax.WebConsole.Tests;

/// <summary>
/// An organiser's whole job, from a form's export. In it A ranks Robotics, Ceramics, Film; B ranks Robotics, Film, Café; C ranks
/// Ceramics, Robotics, Café; and D ranks Robotics first and Café third. A also sent an earlier answer.
/// </summary>
[Collection(nameof(SecondLane))]
public sealed partial class WalkTests(Site site) : ConsoleTest(site)
{
    private const string Film = "Film, sound & light";

    [SkippableFact]
    public async Task An_organiser_goes_from_a_spreadsheet_to_a_certificate_while_a_colleague_watches()
    {
        var export = Repository.Shared("inputs/choice-columns.csv");
        var admin = await SignIn(Server.Admin);
        await admin.Field("Name of a new tenant").FillAsync("Hill School");
        await admin.Follow(admin.Button("Make tenant"));
        var tenant = new Api(Server.Url, await admin.Locator("#secret").InnerTextAsync());

        var page = await SignIn(tenant);
        await Expect(page.Button("Open Final-year projects")).ToBeVisibleAsync();
        await Import(page, export);
        await ReadResult(page);
        await AskWhy(page);

        var colleague = await Invite(page, "colleague");
        await colleague.Follow(colleague.Link("clubs"));
        await colleague.Follow(colleague.Tab("Applicants"));
        await colleague.Table("Applicants").Names().Read("Student A", "Student B", "Student C", "Student D");
        await PreviewWithdrawal(page);
        await Task.WhenAll(colleague.Shows("Student D withdrew. 2 applicants moved."), page.Confirm());
        await page.Shows("Saved as version 3.");
        await colleague.Table("Applicants").Names().Read("Student A", "Student B", "Student C");
        await colleague.Shows("Version 3");
        Assert.Equal(["Student A Robotics", $"Student B {Film}", "Student C Ceramics"], await tenant.Market("clubs").Pairs());

        await ReadHistory(colleague);
        await Download(colleague);

        await page.Follow(page.Link("Keys"));
        await page.GetByText("Revoke colleague").ClickAsync();
        await page.Follow(page.Button("Revoke for ever"));
        await colleague.Shows("Your sign-in has ended");

        await admin.Follow(admin.Link("Hill School"));
        await admin.Shows("Holds 1 market and 9 ranked pairs.");
        await admin.Follow(admin.Link("Dashboard"));
        await Expect(admin.GetByText("Active silos").Locator("..")).ToContainTextAsync("1");
    }

    private static async Task Import(IPage page, string export)
    {
        await page.Follow(page.Link("New market"));
        await page.Choose(export);
        await page.Shows("4 applicants, 4 posts and 11 choices, from a column for each choice");
        await Expect(page.Locator(".notice.warning")).ToContainTextAsync("Student A");

        await page.Field("Use of column E, Third choice").SelectOptionAsync("Not for allocating");
        await page.Button("Read again").ClickAsync();
        await page.Shows("4 applicants, 3 posts and 7 choices");
        await page.Field("Use of column E, Third choice").SelectOptionAsync("Choices");
        await page.Button("Read again").ClickAsync();
        await page.Shows("4 applicants, 4 posts and 11 choices");

        await page.Field("Capacity of Café science").FillAsync("0");
        await page.Shows("3 seats for 4 applicants");
        await page.Field("Name of the market").FillAsync("clubs");
        await page.Follow(page.Button("Allocate"));
    }

    /// <summary>
    /// Robotics and Ceramics give two first choices, and Film is B's second. The draw decides whether A or D has Robotics.
    /// </summary>
    private static async Task ReadResult(IPage page)
    {
        await page
            .Table("How many got each choice")
            .Rows()
            .Read("1st choice 2 50%", "2nd choice 1 25%", "3rd choice 0 0%", "Left out 1 25%");
        await Expect(page.Table("Demand against capacity").Rows().First).ToHaveTextAsync(
            "Robotics 3 1 of 1", new() { UseInnerText = true });
        await Expect(page.Locator(".seed")).ToHaveTextAsync(NineDigits());
        await page.Follow(page.Link("Compare the objectives"));
        await page.Shows("On these lists all four give the same numbers");

        await page.Preview("pin", ("Applicant", "Student D"), ("Post", "robotics"));
        await page.Confirm();
        await page.Locator(".chips a").Read("Student A");
    }

    private static async Task AskWhy(IPage page)
    {
        await page.Follow(page.Tab("Applicants"));
        await page.Field("Search applicants").FillAsync("t b");
        await page.Table("Applicants").Names().Read("Student B");
        await page.Follow(page.Link("Student B"));
        await page.GetByText("1 choice that they ranked lower").ClickAsync();
        await page.Locator(".entries h4").Read("Robotics", Film, "Café science");
        await page.Locator(".entries .tag").Read("Not possible", "Got it", "Not possible");
    }

    private static async Task PreviewWithdrawal(IPage page)
    {
        await page.GotoAsync("/markets/clubs");
        await page.Follow(page.Link("Make a change"));
        await page.Follow(page.Heading("Somebody withdraws"));
        await page.Field("Applicant").FillAsync("Student D");
        await page.Preview();
        await page.Moves()
            .Read("Student D Robotics 1st choice No post Withdraws", "Student A No post Robotics 1st choice Gains a post");
        await page.Shows("Version 2");
    }

    private static async Task ReadHistory(IPage page)
    {
        await page.Follow(page.Tab("History"));
        await Expect(page.Locator(".entries a")).ToContainTextAsync(
            ["Student D withdrew.", "pinned to Robotics", "was made"]);
        await page.Follow(page.Link("Student D withdrew."));
        await Expect(page.Moves()).ToContainTextAsync(["Student D", "Student A"]);
    }

    private static async Task Download(IPage page)
    {
        using var folder = new TemporaryFolder();
        async Task<string> Save(string item, string name)
        {
            await page.GetByText("Download", new() { Exact = true }).ClickAsync();
            var download = await page.RunAndWaitForDownloadAsync(() => page.Locator(".menu[open]").GetByText(item).ClickAsync());
            Assert.Equal(name, download.SuggestedFilename);
            await download.SaveAsAsync(Path.Combine(folder.Path, name));
            return Path.Combine(folder.Path, name);
        }

        using var workbook = await ZipFile.OpenReadAsync(await Save("By applicant, by post", "clubs-v3.xlsx"));
        var cells = string.Concat(workbook.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
        Assert.Contains("Student A", cells, StringComparison.Ordinal);
        Assert.DoesNotContain("Student D", cells, StringComparison.Ordinal);

        await using var verify = new RankmaxProcess(
            [
                "verify",
                await Save("The lists to check", "clubs-v3-market.json"),
                await Save("The proof", "clubs-v3-certificate.json")
            ]);
        Assert.True(await verify.WaitForExit() == 0, verify.Errors);
    }

    [GeneratedRegex(@"^\d{9}$")]
    private static partial Regex NineDigits();

    private async Task<IPage> Invite(IPage page, string name)
    {
        await page.Follow(page.Link("Keys"));
        await page.Field("Name of a new key").FillAsync(name);
        await page.Follow(page.Button("Make key"));
        return await SignIn(new(Server.Url, await page.Locator("#secret").InnerTextAsync()));
    }
}
