using System.IO.Compression;
using System.Text;

namespace Rankmax.Service.Tests;

public sealed class ImportTests(Server server) : ApiTests(server)
{
    private const string Newer = "Name,First choice,Second choice\nAda,Robotics,Ceramics\nCy,ceramics,Ceramics\n";

    [Fact]
    public async Task A_file_makes_a_market_and_says_what_was_understood()
    {
        var answer = (await Tenant.Market("new").Import(Newer, "?capacity=2")).Expect(201);

        Assert.Equal("[2]", Notation.Print(answer.As<Outcome>().Signature));
        Assert.Contains("row 3", (string)Assert.Single(answer["warnings"]!.AsArray())!);
        Assert.Equal("choice-columns", (string)answer["understood"]!["layout"]!);
        answer["understood"]!["idColumns"].Is("""["Name"]""");
        Assert.All((await Tenant.Market("new").Document()).Posts!.Value, post => Assert.Equal(2, post.Capacity));
    }

    [Fact]
    public async Task A_newer_export_applies_only_the_difference_and_keeps_what_it_does_not_state()
    {
        await Market.Apply(
            new PutObjective(Objective.Generous),
            new PutPost(new("Ceramics", 4) { Minimum = 1 }),
            new PutApplicant(new("Ada", [("Robotics", 1), ("Ceramics", 2)]) { Pinned = ["Ceramics"] }));
        var before = await Market.Everything();

        var dry = (await Market.Import(Newer, "?dryRun=true")).Expect(200);
        Assert.Equal(before, await Market.Everything());
        var real = (await Market.Import(Newer)).Expect(200);

        Assert.Equal(
            """
            Generous
            groups Lab*2
            posts Ceramics*4>=1 Robotics/Lab
            Ada: Robotics@1 Ceramics@2 pinned Ceramics
            Cy: Ceramics@1
            """,
            Notation.Print(await Market.Document()));
        Assert.Equal(2, (await Market.ListAll("/history"))[^1]["changes"]!.AsArray().Count);
        Assert.Contains(real["warnings"]!.AsArray(), warning => ((string)warning!).Contains("Ben"));
        dry["version"] = 3;
        real.Is(dry.ToJsonString());
    }

    [Fact]
    public async Task Posts_and_groups_come_as_parts_of_a_form_and_a_repeat_gets_the_first_answer()
    {
        Task<Answer> Send() => Market.With("Idempotency-Key", "k").Send("POST", "/import", Form(
            ("ranks", Newer),
            ("posts", "Post,Capacity,Group\nRobotics,5,Shed\nCeramics,6,\n"),
            ("groups", "Group,Capacity\nShed,3\n")));

        var first = (await Send()).Expect(200);
        (await Send()).Expect(200).Is(first.ToJsonString());

        Assert.Contains("groups Shed*3\nposts Ceramics*6 Robotics*5/Shed", Notation.Print(await Market.Document()));
        Assert.Equal(2, await Market.Version());
    }

    [Theory]
    [InlineData("?idColumn=Desk&closeGaps=true&ignoreColumns=Name")]
    [InlineData("?id-column=Desk&close-gaps&ignore-columns=Name")]
    public async Task Options_override_guesses_in_either_spelling(string query)
    {
        (await Market.Import("Name,Desk,First choice,Second choice\nAda,d1,,Ceramics\nBen,d2,Robotics,Ceramics\n", query)).Expect(
            200);

        Assert.EndsWith("d1: Ceramics@1\nd2: Robotics@1 Ceramics@2", Notation.Print(await Market.Document()));
    }

    [Fact]
    public async Task Every_problem_of_a_file_is_listed_and_nothing_changes()
    {
        var before = await Market.Everything();
        var form = Form(("ranks", "Name,First choice\nAda,Robotcs\nBen,Ceramix\n"), ("posts", "Post\nRobotics\nCeramics\n"));

        var answer = await Market.Send("POST", "/import", form);

        answer.Refuses(422, "ranks.csv, row 2", "Robotcs", "row 3", "Ceramix");
        Assert.Equal(2, answer.Json["problems"]!.AsArray().Count);
        Assert.Equal(before, await Market.Everything());
    }

    [Fact]
    public async Task Parts_and_parameters_state_who_takes_part_who_comes_first_and_who_may_hold_what()
    {
        var market = Tenant.Market("terms");
        var form = Form(
            ("ranks", "Name,Senior,Choice 1,Choice 2\nAda,yes,Art,Lwa\nBen,,Law,Art"),
            ("applicants", "Name,Class\nAda,9a\nBen,9b\nCy,9b"),
            ("eligible", "Name,Art,Law\nAda,1,1\nBen,0,1\nCy,1,1"));

        (await market.Send("POST", "/import?priorityColumn=Senior&rename=Lwa%3DLaw&unranked=last", form)).Expect(201);

        var document = await market.Document();
        Assert.Equal(Unranked.Last, document.Unranked);
        Assert.Equal(
            [("Ada", 1, "Art Law", "", "9a"), ("Ben", null, "Law Art", "Art", "9b"), ("Cy", null, "", "", "9b")],
            document.Applicants.OrderBy(one => one.Id, StringComparer.Ordinal).Select(one => (
                one.Id,
                one.Priority,
                string.Join(' ', one.Ranks.OrderBy(choice => choice.Rank).Select(choice => choice.Post)),
                string.Join(' ', one.Excluded),
                one.Details!["Class"])));
    }

    [Fact]
    public async Task A_request_that_is_no_import_is_refused_by_name()
    {
        var cut = new StringContent("--x\r\nContent-Disposition: form-data; name=ranks\r\n\r\na: p");
        cut.Headers.ContentType = new("multipart/form-data") { Parameters = { new("boundary", "x") } };

        (await Market.Send("POST", "/import", cut)).Refuses(400, "multipart");
        (await Market.Send("POST", "/import", new StringContent("a: p", Encoding.UTF8, "multipart/form-data"))).Refuses(
            400, "multipart");
        (await Market.Send("POST", "/import", Form(("posts", "p")))).Refuses(400, "ranks");
        (await Market.Send("POST", "/import", Form(("ranks", Newer), ("rooms", "p")))).Refuses(400, "rooms");
        (await Market.Import(Newer, "?capacity=many")).Refuses(400, "capacity: \"many\"");
        (await Market.Import("")).Refuses(400, "empty");
        (await Market.With("If-Match", "\"2\"").Import(Newer)).Refuses(412);
        Assert.Equal(1, await Market.Version());
    }

    [Fact]
    public async Task The_allocation_of_any_version_downloads_as_csv()
    {
        await Market.Apply(new DeletePost("Ceramics"));

        var (now, then) = (await Market.Get("/matching?format=csv"), await Market.Get("/matching?format=csv&version=1"));

        Assert.Equal("applicant,post,rank\nBen,Robotics,1\nAda,,\n", now.Text);
        Assert.Equal("applicant,post,rank\nAda,Ceramics,2\nBen,Robotics,1\n", then.Text);
        Assert.StartsWith("text/csv", now.Headers["Content-Type"]);
        Assert.Contains("electives.csv", now.Headers["Content-Disposition"]);
    }

    [Fact]
    public async Task The_allocation_downloads_as_a_workbook()
    {
        var answer = await Market.Get("/matching?format=xlsx");

        using var workbook = new ZipArchive(new MemoryStream(answer.Bytes));
        using var sheet = new StreamReader(workbook.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        Assert.Matches("Ada.*Ceramics.*Ben.*Robotics", await sheet.ReadToEndAsync());
        Assert.Equal("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", answer.Headers["Content-Type"]);
    }

    private static MultipartFormDataContent Form(params (string Name, string Text)[] parts)
    {
        var form = new MultipartFormDataContent();
        foreach (var (name, text) in parts)
        {
            form.Add(new StringContent(text), name, $"{name}.csv");
        }

        return form;
    }
}
