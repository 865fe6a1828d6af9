using System.Text.Json.Nodes;

namespace Rankmax.WebConsole.Tests;

/// <summary>What the review of an import shows is what is saved, and each of its errors can be put right on it.</summary>
public sealed class ReviewTests(Site site) : ConsoleTest(site)
{
    private const string Export = "Name,Choice 1,Choice 2\ns1,Art,Drama\ns2,Band,Art\ns3,Chess,Art\n";

    private const string Form = """
        Student number,Name,Email,Class,Year,Choice 1,Choice 2
        101,Ada Orrel,ada@example.org,9a,12,Art,Band
        102,Ben Okafor,ben@example.org,9b,13,Art,Band
        103,Cy Núñez,cy@example.org,9b,12,Chess,Band
        """;

    [SkippableFact]
    public async Task Capacities_are_saved_as_shown_in_whatever_order_they_were_typed()
    {
        var (page, tenant) = await Start("/new");
        await page.Choose("clubs.csv", Export);
        await page.Field("Capacity of Art").FillAsync("9");
        await page.Field("Capacity of Band").FillAsync("1");
        await page.GetByLabel("One capacity for all").FillAsync("8");
        await page.Shows("26 seats for 3 applicants");
        await Reread(page, () => page.Keyboard.PressAsync("Enter"));
        await page.Field("Capacity of Chess").FillAsync("8");
        await page.GetByLabel("One capacity for all").FillAsync("5");
        await page.Shows("23 seats for 3 applicants");
        await page.Follow(page.Button("Allocate"));

        Assert.Equal(["Art 9", "Band 1", "Chess 8", "Drama 5"], await Capacities(tenant));
        Assert.NotNull(Assert.Single(await tenant.Market("clubs").ListAll("/history"))["seed"]);
    }

    [SkippableFact]
    public async Task One_capacity_for_all_leaves_the_posts_of_a_live_market_alone_and_an_edit_voids_the_preview()
    {
        var (page, tenant) = await Start("/markets/clubs/import");
        (await tenant.Market("clubs").Put("", """{"posts": [{"id": "Art", "capacity": 3}, {"id": "Band", "capacity": 0}]}""")).Expect(201);
        await page.ReloadAsync();
        await page.Choose("newer.csv", Export);
        await page.Table("Posts").Names().Read("Drama", "Chess");
        await page.GetByLabel("One capacity for all").FillAsync("8");
        await Expect(page.Button("Confirm")).ToHaveCountAsync(0);
        await page.Button("See what would change").ClickAsync();
        await page.Shows("The post Chess is added with 8 seats.");
        await page.Confirm();

        Assert.Equal(["Art 3", "Band 0", "Chess 8", "Drama 8"], await Capacities(tenant));
    }

    [SkippableFact]
    public async Task A_misspelt_post_is_corrected_on_the_page_whether_it_is_an_error_or_a_warning()
    {
        var (page, tenant) = await Start("/new");
        await page.Choose("clubs.csv", "Name,Choice 1,Choice 2\ns1,Robotics,Drama\ns2,Robotcs,Drama\ns3,Robotics,Theatre\n");
        await page.Shows("3 applicants, 4 posts");
        await Expect(page.Locator(".notice.warning")).Not.ToContainTextAsync("--");
        await page.Button("It means “Robotics”").ClickAsync();
        await page.Shows("3 applicants, 3 posts");

        await Drop(page, ("posts.csv", "Post,Capacity\nRobotics,2\nDrama,2\n"));
        await Expect(page.Alert()).ToContainTextAsync("no post is called \"Theatre\"");
        await Check(page);
        await page.Field("Read “Theatre” as").FillAsync("Drama");
        await page.Button("Read with these names").ClickAsync();
        await page.Shows("3 applicants, 2 posts and 6 choices");
        await page.Follow(page.Button("Allocate"));

        Assert.Equal(["Drama 2", "Robotics 2"], await Capacities(tenant));
    }

    [SkippableFact]
    public async Task A_wrong_sheet_and_column_of_the_posts_are_corrected_on_the_page()
    {
        var (page, tenant) = await Start("/new");
        var book = await Workbooks.Of(
            ("Choices", Export),
            ("Posts", "Post,Capacity\nPottery,4"),
            ("This year", "Post,Chairs,Tables\nArt,7,2\nBand,6,2\nChess,5,2\nDrama,4,2"));
        await page.Field("The file with the choices").SetInputFilesAsync(new FilePayload { Name = "clubs.xlsx", MimeType = "", Buffer = book });
        await Expect(page.Alert()).ToBeVisibleAsync();
        await page.Locator("[name=posts-from]").SelectOptionAsync("This year");
        await page.Button("Read the posts this way").ClickAsync();
        await page.Field("Use of the posts’ column C, Tables").SelectOptionAsync("Its capacity");
        await page.Button("Read the posts this way").ClickAsync();
        await page.Shows("8 seats for 3 applicants");
        await page.Field("Use of the posts’ column C, Tables").SelectOptionAsync("Its minimum");
        await page.Field("Use of the posts’ column B, Chairs").SelectOptionAsync("Its capacity");

        // A correction that was not read yet stops the saving.
        await page.Button("Allocate").ClickAsync();
        await Expect(page.Alert()).ToContainTextAsync("nothing was saved yet");
        await page.Shows("22 seats for 3 applicants");
        await page.Follow(page.Button("Allocate"));
        Assert.Equal(["Art 7", "Band 6", "Chess 5", "Drama 4"], await Capacities(tenant));
    }

    [SkippableFact]
    public async Task A_group_s_spelling_and_column_are_corrected_and_the_seats_are_counted_as_the_groups_allow()
    {
        var (page, tenant) = await Start("/new");
        await Drop(
            page,
            ("clubs choices.csv", Export),
            ("posts.csv", "Post,Capacity,Group\nArt,4,Studio\nBand,4,Studoi\nChess,2,Library\nDrama,1,\n"),
            ("groups.csv", "Group,Capacity,This year\nStudio,7,5\nLibrary,9,3\n"));
        await page.Button("It means “Studio”").ClickAsync();

        // Studio allows 7 of its posts' 8 seats, Chess has 2, and Drama 1.
        await page.Shows("10 seats for 3 applicants, as far as the groups allow.");
        await page.GetByText("How the groups were read", new() { Exact = true }).ClickAsync();
        await page.Field("Use of the groups’ column B, Capacity").SelectOptionAsync("Not for allocating");
        await page.Field("Use of the groups’ column C, This year").SelectOptionAsync("Its capacity");
        await page.Button("Read the groups this way").ClickAsync();
        await page.Shows("8 seats for 3 applicants");
        await page.Field("Capacity of the group Library").FillAsync("1");
        await page.Shows("7 seats for 3 applicants");
        await page.Field("Name of the market").FillAsync("clubs");
        await page.Follow(page.Button("Allocate"));

        await page.Figure("Empty seats").Read("4 of 7");
        Assert.Equal("Studio", (string?)(await tenant.Market("clubs").Get("/posts/Band")).Expect(200)["group"]);
    }

    [SkippableFact]
    public async Task A_column_is_chosen_for_the_exclusions()
    {
        var (page, tenant) = await Start("/new");
        await page.Choose("clubs.csv", "Name,Choice 1,Choice 2,Last year\ns1,Art,Band,Art\ns2,Band,Chess,Band\ns3,Chess,Art,Chess\n");
        await page.Field("Use of column D, Last year").SelectOptionAsync("Exclusions");
        await page.Button("Read again").ClickAsync();
        await page.Shows("3 applicants have exclusions.");
        await page.Follow(page.Button("Allocate"));

        Assert.Equal(["s1 Band", "s2 Chess", "s3 Art"], await tenant.Market("clubs").Pairs());
    }

    [SkippableFact]
    public async Task A_file_that_is_chosen_again_is_read_again_and_keeps_what_was_typed()
    {
        var (page, tenant) = await Start("/new");
        using var folder = new TemporaryFolder();
        async Task Choose(string name, string text)
        {
            await File.WriteAllTextAsync(Path.Combine(folder.Path, name), text);
            await Reread(page, () => page.Choose(Path.Combine(folder.Path, name)));

            // A browser tells of a choice only if it differs from what the input holds.
            await Expect(page.Field("The file with the choices")).ToHaveValueAsync("");
        }

        await Choose("export.csv", Export);
        await page.Field("Capacity of Art").FillAsync("4");
        await page.Field("Name of the market").FillAsync("clubs");
        await Choose("export.csv", Export + "s4,#REF!,Art\n");
        await Expect(page.Alert()).ToContainTextAsync("#REF!");
        await Choose("export.csv", Export + "s4,Band,Art\n");
        await Expect(page.Alert()).ToHaveCountAsync(0);
        await Choose("export (1).csv", Export + "s4,Band,Art\ns5,Art,Band\n");
        await page.Shows("7 seats for 5 applicants");
        await page.Follow(page.Button("Allocate"));

        Assert.Equal(["Art 4", "Band 1", "Chess 1", "Drama 1"], await Capacities(tenant));
    }

    [SkippableFact]
    public async Task Files_that_are_dropped_together_are_all_read_and_each_can_be_reassigned_or_removed()
    {
        var (page, _) = await Start("/new");
        await Drop(page, ("b.csv", "Post,Capacity\nArt,2\nBand,3\nChess,4\nDrama,5\n"), ("a.csv", Export));
        await page.Shows("14 seats for 3 applicants");
        await page.Field("What b.csv holds").SelectOptionAsync("The choices");
        await Expect(page.Field("What a.csv holds")).ToHaveValueAsync("posts");
        await Expect(page.Alert()).ToBeVisibleAsync();
        await page.Button("Remove b.csv").ClickAsync();
        await Expect(page.Alert()).ToContainTextAsync("Now choose the file with the choices");
        await page.Field("What a.csv holds").SelectOptionAsync("The choices");
        await page.Shows("4 seats for 3 applicants");
        await page.Button("Remove a.csv").ClickAsync();
        await Expect(page.Locator("#review")).ToBeEmptyAsync();
    }

    [SkippableFact]
    public async Task A_failed_upload_says_so_in_view_and_a_second_try_finds_the_market_that_the_first_made()
    {
        var (page, tenant) = await Start("/new");
        await page.SetViewportSizeAsync(400, 400);
        await page.Choose("clubs.csv", Export);
        await page.Field("Capacity of Art").FillAsync("2");
        foreach (var fail in new Func<IRoute, Task>[]
        {
            route => route.FulfillAsync(new() { Status = 413, Body = "<h1>Request Entity Too Large</h1>" }),
            route => route.AbortAsync(),
        })
        {
            await page.RouteAsync("**/new", fail);
            await page.Button("Allocate").ClickAsync();
            await Expect(page.Alert()).ToBeInViewportAsync();
            await page.UnrouteAllAsync();
        }

        // The market is made, and only the answer is lost.
        await page.EvaluateAsync("""
            () => {
              const real = window.fetch;
              window.fetch = async (...request) => {
                window.fetch = real;
                await real(...request);
                throw new TypeError("The connection broke.");
              };
            }
            """);
        await page.Button("Try again").ClickAsync();
        await Expect(page.Alert()).ToContainTextAsync("The server did not answer.");
        Assert.Equal(1, await tenant.Market("clubs").Version());
        await page.Follow(page.Button("Try again"));
        await Expect(page).ToHaveURLAsync("/markets/clubs");
        Assert.Equal("Art 2", (await Capacities(tenant))[0]);
    }

    [SkippableFact]
    public async Task Name_and_email_are_kept_and_the_other_columns_can_be_kept_dropped_or_used_for_priority()
    {
        var (page, tenant) = await Start("/new");
        await page.Choose("clubs.csv", Form);
        await page.Table("The first applicants").Names().Read("Ada Orrel 101", "Ben Okafor 102", "Cy Núñez 103");
        await Expect(page.Field("Keep column C, Email")).ToBeCheckedAsync();
        await Expect(page.Field("Keep column D, Class")).Not.ToBeCheckedAsync();
        await page.Field("Keep column C, Email").UncheckAsync();
        await page.Field("Keep column D, Class").CheckAsync();
        await page.Field("Use of column E, Year").SelectOptionAsync("Priority");
        await page.Button("Read again").ClickAsync();
        await page.Shows("3 applicants have a priority.");
        await page.Locator("[name=priority-order]").SelectOptionAsync("The highest number");
        await page.Button("Read this way").ClickAsync();
        await page.Shows("102, priority 1");
        await Check(page);
        await page.Follow(page.Button("Allocate"));

        var ben = (await tenant.Market("clubs").Get("/applicants/102")).Expect(200);
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse("""{"name": "Ben Okafor", "Class": "9b"}"""), ben["details"]), $"{ben}");
        Assert.Equal(["101 Band", "102 Art", "103 Chess"], await tenant.Market("clubs").Pairs());
    }

    [SkippableFact]
    public async Task A_list_of_everybody_adds_those_who_did_not_answer_and_a_table_says_who_may_hold_what()
    {
        var (page, tenant) = await Start("/new");
        await Drop(
            page,
            ("clubs responses.csv", "Student number,Choice 1,Choice 2\n101,Art,Band\n102,Band,Art\n"),
            ("students.csv", "Student number,Name\n101,Ada Orrel\n102,Ben Okafor\n103,Cy Núñez\n"),
            ("eligibility.csv", "Student number,Art,Band\n101,no,yes\n102,yes,no\n103,yes,yes\n"));
        await page.Shows("1 applicant has no choices. 2 applicants have exclusions.");
        await page.Field("Name of the market").FillAsync("clubs");
        await page.Follow(page.Button("Allocate"));

        Assert.Equal(["101 Band", "102 Art"], await tenant.Market("clubs").Pairs());
        Assert.Equal("Cy Núñez", (string?)(await tenant.Market("clubs").Get("/applicants/103")).Expect(200)["details"]!["name"]);
    }

    [SkippableFact]
    public async Task A_newer_export_merges_and_says_who_changes_and_what_replacing_would_undo()
    {
        var (page, tenant) = await Start("/new");
        var market = tenant.Market("clubs");
        await page.Choose("clubs.csv", Form + "\n104,Di Roe,di@example.org,9a,12,Band,Art");
        await page.Follow(page.Button("Allocate"));
        (await market.Delete("/applicants/101")).Expect(200);
        (await market.Put("/applicants/900", """{"ranks": {"Art": 1}, "pinned": ["Art"]}""")).Expect(200);

        await page.GotoAsync("/markets/clubs/import");
        await page.Choose("newer.csv", Form.Replace("Chess,Band", "Band,Chess") + "\n105,Eve Park,eve@example.org,9a,12,Chess,Art");
        ILocator Listed(string name) => page.Field(name).GetByRole(AriaRole.Listitem);
        await Listed("Added").Read("Eve Park (105) joins, ranking Chess (1), Art (2).");
        await Listed("Removed").Read("Di Roe (104) withdraws.");
        await Listed("Changed").Read("The list of Cy Núñez (103) changes from Chess (1), Band (2) to Band (1), Chess (2).");
        await page.Shows("left out since they were removed here: Ada Orrel (101).");
        await Expect(Listed("Undone")).ToHaveCountAsync(0);

        await page.Locator("[name=mode][value=replace]").CheckAsync();
        await page.Button("See what would change").ClickAsync();
        await Expect(Listed("Undone")).ToHaveCountAsync(3);
        foreach (var undone in new[] { "It unpins 900 from Art.", "It removes 900, added here.", "It brings back Ada Orrel (101), removed here." })
        {
            await page.Shows(undone);
        }

        await Check(page);
        await page.Locator("[name=mode][value=merge]").CheckAsync();
        await page.Button("See what would change").ClickAsync();
        await page.Confirm();
        Assert.Equal(["102", "103", "105", "900"], (await market.ListAll("/applicants")).Select(one => (string?)one["id"]).Order());
    }

    [SkippableFact]
    public async Task A_file_or_a_latecomer_that_would_pass_a_quota_says_so_before_anything_is_typed()
    {
        var tenant = await Server.Admin.NewTenant("cramped");
        (await Server.Admin.Put("/v1/tenants/cramped/quotas", """{"rankedPairs": 5}""")).Expect(200);
        var page = await SignIn(tenant, "/new");
        await page.Choose("clubs.csv", Export);
        await Expect(page.Alert()).ToContainTextAsync("This cannot be saved: it would pass your quota of 5 ranked pairs.");

        (await tenant.Market("clubs").Put("", Markets.Numbered(5, 2))).Expect(201);
        await page.GotoAsync("/markets/clubs/changes/join");
        await Expect(page.Alert()).ToContainTextAsync("it would pass your quota of 5 ranked pairs.");
    }

    /// <summary>Three choices, an exclusion, somebody without a list, and three names count as eight.</summary>
    [SkippableFact]
    public async Task The_warning_of_a_quota_counts_what_the_server_will()
    {
        var tenant = await Server.Admin.NewTenant("exact");
        var page = await SignIn(tenant, "/new");
        foreach (var (quota, alerts) in new[] { (7, 1), (8, 0) })
        {
            (await Server.Admin.Put("/v1/tenants/exact/quotas", $$"""{"rankedPairs": {{quota}}}""")).Expect(200);
            await Reread(page, () => page.Choose(
                "clubs.csv", "Student number,Name,Choice 1,Choice 2,Excluded\n1,Ada,Art,Band,\n2,Ben,Band,,Art\n3,Cy,,,\n"));
            await Expect(page.Alert()).ToHaveCountAsync(alerts);
        }

        await page.Follow(page.Button("Allocate"));
        Assert.Equal(8, (int)(await Server.Admin.Get("/v1/tenants/exact")).Expect(200)["usage"]!["rankedPairs"]!);
    }

    private static async Task<string[]> Capacities(Api tenant) =>
        [.. (await tenant.Market("clubs").ListAll("/posts")).Select(post => $"{post["id"]} {post["capacity"]}").Order(StringComparer.Ordinal)];

    /// <summary>Does something that has the files read, and waits until the new review has replaced the old.</summary>
    private static async Task Reread(IPage page, Func<Task> act)
    {
        await page.EvaluateAsync("document.querySelector('[data-review]')?.setAttribute('data-old', '')");
        await act();
        await Expect(page.Locator("[data-review]:not([data-old])")).ToBeVisibleAsync();
    }

    private static async Task Drop(IPage page, params (string Name, string Text)[] files) => await page.EvaluateAsync(
        """
        files => {
          const dataTransfer = new DataTransfer();
          files.forEach(([name, text]) => dataTransfer.items.add(new File([text], name)));
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }
        """,
        files.Select(file => new[] { file.Name, file.Text }).ToArray());

    private async Task<(IPage Page, Api Tenant)> Start(string path)
    {
        var tenant = await Server.Admin.NewTenant();
        return (await SignIn(tenant, path), tenant);
    }
}
