using System.Text;

namespace Rankmax.WebConsole.Tests;

[Collection(nameof(SecondLane))]
public sealed class CollectTests(Site site) : ConsoleTest(site)
{
    [SkippableFact]
    public async Task The_whole_loop_runs_on_phones()
    {
        _ = Server;
        using var mail = new MailServer();
        await mail.Start();
        await using var server = await Server.Start(one => mail.Configure(one.Environment, one.Url));
        var tenant = await server.Admin.NewTenant();

        await WholeLoop.Run(tenant, mail, options => NewBrowser(server.Url, options));
    }

    [SkippableFact]
    public async Task The_organisers_pages_have_no_barriers()
    {
        _ = Server;
        using var mail = new MailServer();
        await using var server = await Server.Start(one => mail.Configure(one.Environment, one.Url));
        var tenant = await server.Admin.NewTenant();
        var market = tenant.Market("clubs");
        (await market.Put("", Markets.Clubs)).Expect(201);
        (await market.Put("/applicants/s1", """{"ranks": {}, "details": {"name": "Ada Orrel", "email": "ada@example.org"}}""")).Expect(200);
        await market.Collect();
        var page = await SignIn(tenant, "/markets/clubs/collect/mail");

        Assert.Empty(await page.FindBarriers());
        await page.Follow(page.Button("Send 1 mail"));
        await page.Shows("Link waiting");
        Assert.Empty(await page.FindBarriers());
        foreach (var path in (string[])["people/s1", "slips"])
        {
            await page.GotoAsync($"/markets/clubs/collect/{path}");
            Assert.Empty(await page.FindBarriers());
        }
    }

    [SkippableFact]
    public async Task Last_terms_market_is_a_template_for_new_people()
    {
        var tenant = await TenantWith("""
            {
              "objective": "greedy",
              "groups": [{"id": "Lab", "capacity": 3}],
              "posts": [{"id": "Art", "capacity": 4, "closed": true, "group": "Lab", "details": {"description": "Paint."}}],
              "applicants": [{"id": "old", "ranks": {"Art": 1}}]
            }
            """);
        (await tenant.Market("clubs").Put("/collecting", """{"least": 1, "most": 3}""")).Expect(200);
        var page = await SignIn(tenant, "/start");
        Assert.Empty(await page.FindBarriers());

        await page.Field("Name of the market").FillAsync("clubs");
        await page.GetByLabel("Copy the posts and rules of").SelectOptionAsync("clubs");
        await page.Field("People").FillAsync("Id\tName\tEmail\ns1\tAda Orrel\tada@example.org");
        await page.Follow(page.Button("Make the market"));
        await Expect(page.Alert()).ToContainTextAsync("already called");
        await page.Field("Name of the market").FillAsync("spring");
        await page.Follow(page.Button("Make the market"));

        await Expect(page.Field("Most posts to rank")).ToHaveValueAsync("3");
        var document = (await tenant.Market("spring").Get("/document")).Json;
        var (post, person) = (document["posts"]![0]!, Assert.Single(document["applicants"]!.AsArray())!);
        Assert.Equal("greedy 4 Lab Paint. ", $"{document["objective"]} {post["capacity"]} {post["group"]} {post["details"]!["description"]} {post["closed"]}");
        Assert.Equal("s1 ada@example.org {}", $"{person["id"]} {person["details"]!["email"]} {person["ranks"]}");
    }

    [SkippableFact]
    public async Task A_market_starts_from_a_file_of_posts_and_a_file_of_people()
    {
        var tenant = await Server.Admin.NewTenant();
        var page = await SignIn(tenant, "/start");
        async Task Make(string posts)
        {
            await page.Field("Name of the market").FillAsync("spring");
            await page.Field("Or a file of posts").SetInputFilesAsync(Csv("posts.csv", posts));
            await page.Field("Or a file of people")
                .SetInputFilesAsync(Csv("people.csv", "Id;Name;Email\ns1;Zoë Orrel;zoe@example.org\ns2;Ben Quill;\n"));
            await page.Follow(page.Button("Make the market"));
        }

        await Make("Post,Seats\nArt,many\n");
        await Expect(page.Alert()).ToContainTextAsync("row 2, \"Seats\"");
        await Make("Post,Seats,Description\nArt,4,\"Paint, then print.\"\nBand,2,\n");

        await page.Shows("2 posts and 2 applicants");
        var document = (await tenant.Market("spring").Get("/document")).Json;
        Assert.Equal(
            ["Art 4 Paint, then print.", "Band 2 "],
            document["posts"]!.AsArray().Select(post => $"{post!["id"]} {post["capacity"]} {post["details"]?["description"]}"));
        Assert.Equal(
            ["s1 Zoë Orrel zoe@example.org", "s2 Ben Quill "],
            document["applicants"]!.AsArray().Select(one => $"{one!["id"]} {one["details"]!["name"]} {one["details"]!["email"]}"));

        static FilePayload Csv(string name, string text) => new() { Name = name, MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(text) };
    }

    [SkippableFact]
    public async Task A_deadline_is_read_on_the_organisers_clock()
    {
        var tenant = await TenantWith(Markets.Clubs);
        var page = await SignIn(tenant, "/markets/clubs/collect", new() { TimezoneId = "America/New_York" });

        foreach (var (time, answer) in new[] { ("2001-07-01T12:00", "passed"), ("2097-03-10T02:30", "skip that time"), ("2097-07-01T12:00", "are open") })
        {
            await page.Field("Deadline").FillAsync(time);
            await page.Follow(page.Button("Open choices"));
            await page.Shows(answer);
        }

        Assert.Equal("2097-07-01T16:00:00+00:00", (string?)(await tenant.Market("clubs").Get("/collecting")).Json["closes"]);
    }

    [SkippableFact]
    public async Task A_reader_sees_who_has_answered_and_their_page_but_no_link_and_no_name()
    {
        var tenant = await TenantWith("""{"applicants": [{"id": "s1", "ranks": {"Art": 1}, "details": {"name": "Ada"}}, {"id": "s2", "ranks": {}}]}""");
        (await tenant.Market("clubs").Put("/collecting", "{}")).Expect(200);
        var key = (await tenant.Post("/v1/keys", """{"name": "reader", "access": "read-only"}""")).Expect(201)["key"];
        var page = await SignIn(tenant with { Key = (string?)key }, "/markets/clubs/collect");

        await page.Follow(page.Link("Answered"));
        await page.Table("Who has answered").Names().Read("s1");
        await page.Follow(page.Link("See their page (s1)"));
        await page.Shows("This is the page as s1 sees it.");
        await Expect(page.Button("Save my list")).ToBeDisabledAsync();

        foreach (var path in (string[])["links/csv", "slips", "people/s1", "mail"])
        {
            Assert.Equal(403, (await page.GotoAsync($"/markets/clubs/collect/{path}"))!.Status);
        }
    }
}
