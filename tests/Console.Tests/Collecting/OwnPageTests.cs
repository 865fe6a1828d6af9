namespace Rankmax.WebConsole.Tests;

[Collection(nameof(SecondLane))]
public sealed class OwnPageTests(Site site) : ConsoleTest(site)
{
    private const string Clubs = """
        {
          "posts": [
            {"id": "Art", "details": {"description": "Paint <script>alert(1)</script> murals"}},
            {"id": "b", "details": {"name": "Band"}}, {"id": "Café"}, {"id": "Drama"}
          ],
          "applicants": [{"id": "s1", "ranks": {}, "details": {"name": "Ada <b>"}}, {"id": "s2", "ranks": {"Art": 1}}]
        }
        """;

    private Api market = null!;
    private string link = "";

    [SkippableFact]
    public async Task A_list_is_searched_and_then_arranged_by_dragging_tapping_and_keyboard()
    {
        var page = await Open("""{"ties": true}""");
        await page.Shows("This page is for Ada <b>.");
        await page.Field("Search the options").FillAsync("cafe");
        await page.Locator("#posts h3:visible").Read("Café");
        await page.Field("Search the options").FillAsync("");
        await page.Save("Art", "Band", "Café");

        await page.Locator(".grip").Nth(2).DragToAsync(page.Locator(".grip").First, new() { TargetPosition = new() { X = 10, Y = 2 } });
        await page.Locator("#list b").Read("Café", "Art", "Band");
        await page.Button("Move Band up").TapAsync();
        await page.Button("Move Café down").FocusAsync();
        await page.Keyboard.PressAsync("Enter");
        await page.Keyboard.PressAsync("Space");
        await page.Locator("#list b").Read("Band", "Art", "Café");
        await page.Locator("#spoken").Read("Café is now number 3 on your list.");
        await page.Field("As good as the one above").Last.CheckAsync();
        await page.Shows("Your changes are not saved yet.");
        Assert.Empty(await page.FindBarriers());
        await page.Save();

        Assert.Equal("Art 2, Café 2, b 1", await Saved());
    }

    [SkippableFact]
    public async Task A_lost_connection_or_a_lost_answer_loses_nothing()
    {
        var page = await Open("{}");
        await page.Button("Add Drama").TapAsync();
        await page.Context.SetOfflineAsync(true);
        await page.Button("Save my list").TapAsync();
        await page.Shows("Not saved: there is no connection.");
        await page.Context.SetOfflineAsync(false);
        await page.Shows("Your list is saved.");

        await page.RouteAsync("**/me/*", async route =>
        {
            await route.FetchAsync();
            await route.AbortAsync();
        }, new() { Times = 1 });
        await page.Save("Art");

        Assert.Equal("Art 2, Drama 1", await Saved());
    }

    [SkippableFact]
    public async Task A_second_device_is_asked_before_it_replaces_the_list_of_the_first()
    {
        var (first, second) = (await Open("{}"), await Open());
        await first.Save("Art");

        await second.Button("Add Band").TapAsync();
        await second.Button("Save my list").TapAsync();
        await second.Shows("Saved now: 1. Art");
        Assert.Equal("Art 1", await Saved());
        Assert.Empty(await second.FindBarriers());

        await second.Save();
        Assert.Equal("b 1", await Saved());

        await first.Button("Add Drama").TapAsync();
        (await market.Delete("/collecting")).Expect(204);
        await first.Button("Save my list").TapAsync();
        await first.Shows("Not saved: choices are closed.");
    }

    [SkippableFact]
    public async Task Without_a_script_a_refused_list_comes_back_as_it_was_typed()
    {
        var page = await Open("""{"least": 2}""", new(WholeLoop.Phone) { JavaScriptEnabled = false });
        await page.Follow(page.Link("Deutsch"));
        await Expect(page.Locator("html")).ToHaveAttributeAsync("lang", "de");
        var numbers = page.Locator("[name=rank]");

        await numbers.Nth(3).FillAsync("7");
        await page.Follow(page.Locator("#save"));
        await page.Shows("Nicht gespeichert");
        await numbers.Nth(0).FillAsync("2");
        await page.Follow(page.Locator("#save"));

        await page.Shows("ist gespeichert");
        Assert.Equal("Art 1, Drama 2", await Saved());
    }

    [SkippableFact]
    public async Task The_plain_form_the_result_and_a_dead_link_have_no_barriers()
    {
        var page = await Open("{}");
        await page.Save("Art", "Band");
        await page.RouteAsync("**/own.js*", route => route.AbortAsync());
        await page.ReloadAsync();
        await Expect(page.NumberOf("Band")).ToBeVisibleAsync();
        Assert.Empty(await page.FindBarriers());

        (await market.Delete("/collecting")).Expect(204);
        (await market.Post("/publish", """{"decline": true}""")).Expect(200);
        await page.ReloadAsync();
        await page.Locator(".result h3").Read("Band");
        await page.GetByText("Give up this place").ClickAsync();
        Assert.Empty(await page.FindBarriers());

        (await market.Post("/links", "")).Expect(200);
        await page.ReloadAsync();
        await page.Shows("This link does not work.");
        Assert.Empty(await page.FindBarriers());

        // The same check does find a fault.
        await page.EvaluateAsync("document.documentElement.removeAttribute('lang')");
        Assert.NotEmpty(await page.FindBarriers());
    }

    /// <summary>With terms it first makes the market. Without, it is a further device.</summary>
    private async Task<IPage> Open(string? terms = null, BrowserNewContextOptions? options = null)
    {
        if (terms is not null)
        {
            market = (await TenantWith(Clubs)).Market("clubs");
            (await market.Put("/collecting", terms)).Expect(200);
            link = (string)(await market.ListAll("/links"))[0]["url"]!;
        }

        var page = await NewBrowser(Server.Url, options ?? WholeLoop.Phone);
        await page.GotoAsync(link);
        return page;
    }

    private async Task<string> Saved() => string.Join(", ", (await market.Get("/applicants/s1")).Json["ranks"]!.AsObject()
        .Select(choice => $"{choice.Key} {choice.Value}").Order(StringComparer.Ordinal));
}
