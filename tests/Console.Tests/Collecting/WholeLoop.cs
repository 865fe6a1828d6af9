using Microsoft.Playwright;

namespace Rankmax.WebConsole.Tests;

/// <summary>An organiser and three pupils run a whole allocation, each on a phone. The cluster's tests run it too.</summary>
internal static class WholeLoop
{
    public static BrowserNewContextOptions Phone => new()
    {
        ViewportSize = new() { Width = 360, Height = 740 },
        IsMobile = true,
        HasTouch = true,
        TimezoneId = "Europe/Berlin",
    };

    /// <param name="tenant">A tenant of a service that sends its mail to <paramref name="mail"/>.</param>
    /// <param name="mail">The mail server.</param>
    /// <param name="open">Opens a page in a new profile.</param>
    public static async Task Run(Api tenant, MailServer mail, Func<BrowserNewContextOptions, Task<IPage>> open)
    {
        var office = await open(Phone);
        await office.GotoAsync("/markets");
        await office.Enter(tenant.Key!);
        await Prepare(office);

        var ada = await open(Phone);
        await ada.GotoAsync((await mail.Take("ada@example.org", "Make your choices")).Link);
        await ada.Shows("You can change your list until Saturday 1 February 2098, 17:00 (Europe/Berlin).");
        await ada.Save("Robotics", "Ceramics");

        await office.Follow(office.Link("Remind those who have not answered"));
        await office.Follow(office.Button("Send 1 mail"));
        var ben = await open(new(Phone) { JavaScriptEnabled = false });
        await ben.GotoAsync((await mail.Take("ben@example.org", "Reminder")).Link);
        await ben.NumberOf("Robotics").FillAsync("1");
        await ben.Follow(ben.Button("Save my list"));
        await ben.Shows("Your list is saved.");

        await office.GotoAsync("/markets/Clubs/collect/slips?for=unreachable");
        var cy = await open(Phone);
        await cy.GotoAsync(await office.Locator(".slips code").InnerTextAsync());
        await cy.Save("Chess, for beginners");

        // Ada and Ben both want Robotics, and only Ada has a second choice.
        await Decide(office, ada);
        await ada.GotoAsync((await mail.Take("ada@example.org", "Your result")).Link);
        await ada.Locator(".result h3").Read("Ceramics");
        await ada.Shows("There were not enough places for everyone.");

        await ben.ReloadAsync();
        await ben.GetByText("Give up this place").ClickAsync();
        await ben.Follow(ben.Button("Yes, give up Robotics"));
        await ben.Shows("You gave up this place.");
        await ada.ReloadAsync();
        await ada.Locator(".result h3").Read("Ceramics");

        await office.GotoAsync("/markets/Clubs/changes/publish?preview=1");
        await office.Follow(office.Locator("button[name=confirm]"));
        await office.Follow(office.Link("Tell those who moved"));
        await office.Follow(office.Button("Send 2 mails"));
        await ada.GotoAsync((await mail.Take("ada@example.org", "has changed")).Link);
        await ada.Locator(".result h3").Read("Robotics");
    }

    /// <summary>The field beside a post, on a page without a script.</summary>
    public static ILocator NumberOf(this IPage page, string post) =>
        page.GetByRole(AriaRole.Textbox, new() { Name = $"Place on your list {post}", Exact = true });

    /// <summary>Taps each post in turn, and saves.</summary>
    public static async Task Save(this IPage page, params string[] posts)
    {
        foreach (var post in posts)
        {
            await page.Button($"Add {post}").TapAsync();
        }

        await page.Button("Save my list").TapAsync();
        await page.Shows("Your list is saved.");
    }

    private static async Task Prepare(IPage office)
    {
        await office.Follow(office.Link("Start from posts and people"));
        await office.Field("Name of the market").FillAsync("Clubs");
        await office.Field("Posts").FillAsync("Robotics, 1, Build a robot, and race it\nCeramics\nChess, for beginners, 4");
        await office.Field("People").FillAsync("Ada Orrel, ada@example.org\nBen Quill <ben@example.org>\nCy Marsh");
        await office.Follow(office.Button("Make the market"));
        await office.Shows("3 posts and 3 applicants");

        await office.Field("Deadline").FillAsync("2098-02-01T17:00");
        await office.Field("Most posts to rank").FillAsync("2");
        await office.Follow(office.Button("Open choices"));
        await office.Follow(office.Link("Mail the links"));
        await office.Shows("Hello Ada Orrel,");
        await office.Shows("1 applicant has no valid email address");
        await office.Follow(office.Button("Send 2 mails"));
    }

    private static async Task Decide(IPage office, IPage ada)
    {
        await office.GotoAsync("/markets/Clubs/collect");
        await office.Shows("3 of 3 have answered");
        await office.Follow(office.Button("Close choices now"));
        await ada.ReloadAsync();
        await ada.Shows("Your result will appear here once it is published.");

        await office.Follow(office.Link("Draw lots"));
        await office.Follow(office.Button("See what would change"));
        await office.Follow(office.Locator("button[name=confirm]"));
        await office.GotoAsync("/markets/Clubs/collect");
        await office.Follow(office.Link("Publish the result"));
        await office.GotoAsync($"{office.Url}&decline=yes");
        await office.Follow(office.Locator("button[name=confirm]"));
        await office.Follow(office.Link("Mail that the result is ready"));
        await office.Follow(office.Button("Send 2 mails"));
    }
}
