namespace Rankmax.Service.Tests;

public sealed class MarketTests(Server server) : ApiTests(server)
{
    [Fact]
    public async Task Making_a_market_answers_201_with_its_first_pairs()
    {
        var made = await Tenant.Market("new one").Put("", """{"applicants": [{"id": "Ada", "ranks": {"Robotics": 2}}]}""");

        made.Expect(201).Is("""
            {"version": 1, "signature": [0, 1], "added": [{"applicant": "Ada", "post": "Robotics", "rank": 2}], "removed": []}
            """);
        Assert.Equal("\"1\"", made.Headers["ETag"]);
        Assert.Equal("new one", (string)(await Tenant.Get(made.Headers["Location"])).Expect(200)["id"]!);
    }

    [Fact]
    public async Task A_market_reads_back_in_the_shapes_of_the_contract()
    {
        (await Market.Get()).Expect(200).Is("""
            {"id": "electives", "version": 1, "objective": "rank-maximal", "signature": [1, 1],
             "applicantCount": 2, "postCount": 2, "groupCount": 1, "rankedPairCount": 3, "pairCount": 2}
            """);
        (await Market.Get("/matching")).Expect(200).Is("""
            {"version": 1, "objective": "rank-maximal", "signature": [1, 1], "unmatched": [], "shortfalls": [], "pairs": [
              {"applicant": "Ada", "post": "Ceramics", "rank": 2}, {"applicant": "Ben", "post": "Robotics", "rank": 1}]}
            """);
        (await Market.Get("/applicants/Ben")).Expect(200).Is("""
            {"id": "Ben", "capacity": 1, "ranks": {"Robotics": 1}, "pinned": [],
             "pairs": [{"applicant": "Ben", "post": "Robotics", "rank": 1}]}
            """);
        (await Market.Get("/posts/Robotics")).Expect(200).Is("""
            {"id": "Robotics", "capacity": 1, "minimum": 0, "group": "Lab",
             "pairs": [{"applicant": "Ben", "post": "Robotics", "rank": 1}]}
            """);
        (await Market.Get("/groups/Lab")).Expect(200).Is("""
            {"id": "Lab", "capacity": 2, "pairs": [{"applicant": "Ben", "post": "Robotics", "rank": 1}]}
            """);
    }

    [Theory]
    [InlineData("PUT", "/applicants/Cy", """{"ranks": {"Ceramics": 1}}""", "Cy-Ceramics@1", "Ada-Ceramics@2")]
    [InlineData("DELETE", "/applicants/Ben", "", "Ada-Robotics@1", "Ada-Ceramics@2 Ben-Robotics@1")]
    [InlineData("PUT", "/posts/Robotics", """{"capacity": 2}""", "Ada-Robotics@1", "Ada-Ceramics@2")]
    [InlineData("PUT", "/posts/Chess", """{"rankedBy": {"Ada": 1}}""", "Ada-Chess@1", "Ada-Ceramics@2")]
    [InlineData("DELETE", "/posts/Ceramics", "", "", "Ada-Ceramics@2")]
    [InlineData("PUT", "/groups/Lab", """{"capacity": 0}""", "", "Ben-Robotics@1")]
    [InlineData("DELETE", "/groups/Lab", "", "", "")]
    [InlineData("PUT", "/applicants/Ada/ranks/Ceramics", """{"rank": 1}""", "", "")]
    [InlineData("DELETE", "/applicants/Ben/ranks/Robotics", "", "Ada-Robotics@1", "Ada-Ceramics@2 Ben-Robotics@1")]
    [InlineData("POST", "/changes", """{"changes": []}""", "", "")]
    [InlineData("POST", "/draw", """{"seed": 7}""", "", "")]
    [InlineData("PUT", "", """{"applicants": [{"id": "Ada", "ranks": {"Ceramics": 1}}]}""", "", "Ben-Robotics@1")]
    public async Task A_write_says_who_moved_and_its_dry_run_says_the_same(
        string method, string path, string body, string added, string removed)
    {
        var before = await Market.Everything();
        var dry = (await Market.Send(method, path + "?dryRun=true", new StringContent(body))).Expect(200).As<Outcome>();
        Assert.Equal(before, await Market.Everything());
        var real = (await Market.Send(method, path, new StringContent(body))).Expect(200).As<Outcome>();

        Assert.Equal((1, added, removed), (dry.Version, Notation.Print(dry.Added), Notation.Print(dry.Removed)));
        Assert.Equal((2, added, removed), (real.Version, Notation.Print(real.Added), Notation.Print(real.Removed)));
        Assert.Equal(2, await Market.Version());
    }

    [Fact]
    public async Task A_dry_run_neither_makes_nor_deletes_a_market()
    {
        Assert.Equal(2, (await Tenant.Market("other").Put("?dryRun=true", Electives)).Expect(200).As<Outcome>().Added.Length);
        Assert.Equal(2, (await Market.Delete("?dryRun=true")).Expect(200).As<Outcome>().Removed.Length);

        Assert.Equal(["electives"], (await Tenant.ListAll("/v1/markets")).Select(market => (string)market["id"]!));
    }

    [Fact]
    public async Task A_market_that_is_made_again_goes_on_from_its_last_version_with_no_past()
    {
        await Market.Apply(new DeleteApplicant("Ada"));
        (await Market.Delete()).Expect(204);
        (await Market.Get()).Refuses(404, "electives");
        (await Market.Delete()).Refuses(404, "electives");
        Assert.Empty(await Tenant.ListAll("/v1/markets"));

        Assert.Equal(3, (await Market.Put("", "{}")).Expect(201).As<Outcome>().Version);
        Assert.Equal([3], (await Market.ListAll("/history")).Select(entry => (int)entry["version"]!));
        (await Market.Get("/matching?version=2")).Refuses(404, "version");
    }

    [Fact]
    public async Task Pages_of_markets_hold_each_one_once_as_it_now_is()
    {
        string[] ids = ["a", "a/b", "B", "é", "😀", "z z", "electives"];
        await Task.WhenAll(ids.Select(id => Tenant.Market(id).Put("", Electives)));

        var listed = await Tenant.ListAll("/v1/markets", limit: 2);

        Assert.Equal(Notation.Sorted(ids), Notation.Sorted(listed.Select(market => (string)market["id"]!)));
        foreach (var market in listed)
        {
            market.Is((await Tenant.Market((string)market["id"]!).Get()).Text);
        }
    }

    [Fact]
    public async Task Pages_of_applicants_miss_nobody_when_earlier_ones_are_deleted_meanwhile()
    {
        var document = new Workload("supervised", 25).Document;
        (await Market.Put("", Wire.Json(document))).Expect(200);
        var seen = new List<string>();

        for (var cursor = ""; cursor is not null;)
        {
            var page = (await Market.Get($"/applicants?limit=4&cursor={cursor}")).Expect(200);
            seen.AddRange(page["items"]!.AsArray().Select(item => (string)item!["id"]!));
            await Market.Apply(new DeleteApplicant(seen[^1]));
            cursor = (string?)page["next"];
        }

        Assert.Equal(Notation.Sorted(document.Applicants.Select(applicant => applicant.Id)), Notation.Sorted(seen));
        Assert.Equal(document.Posts!.Value.Length, (await Market.ListAll("/posts", limit: 7)).Count);
        Assert.Equal(document.Groups.Length, (await Market.ListAll("/groups", limit: 3)).Count);
    }

    [Fact]
    public async Task A_whole_document_and_matching_are_streamed()
    {
        var document = new Workload("projects", 5_000).Document;
        (await Market.Put("", Wire.Json(document))).Expect(200);

        Assert.Equal("chunked", (await Market.Get("/document")).Headers["Transfer-Encoding"]);
        Assert.Equal("chunked", (await Market.Get("/matching")).Headers["Transfer-Encoding"]);
        Assert.Equal(Notation.Print(document), Notation.Print(await Market.Document()));
        Assert.Empty(Matchings.FindFaults(document, await Market.Allocation()));
    }

    [Fact]
    public async Task Stages_are_those_of_Irving_et_al_and_repeat_past_the_last()
    {
        var document = MarketModel.Complete(Notation.Market("a1: p1 p2 p3", "a2: p1 (p2 p4)", "a3: p1 p2", "a4: (p1 p5) - p3"));
        (await Market.Put("", Wire.Json(document))).Expect(200);

        (await Market.Get("/stages/99999999999")).Expect(200)["posts"].Is(
            Wire.Json(Irving.Run(document).Get(3).Posts.ToDictionary()));
        foreach (var number in new[] { 1, 2, 3, 2_000 })
        {
            var (expected, stage) = (Irving.Run(document).Get(number), (await Market.Get($"/stages/{number}")).Expect(200));
            Assert.Equal(number, (int)stage["stage"]!);
            stage["applicants"].Is(Wire.Json(expected.Applicants.ToDictionary()));
            stage["posts"].Is(Wire.Json(expected.Posts.ToDictionary()));
            Assert.Equal(
                Notation.Sorted(expected.Edges.Select(edge => $"{edge.Applicant}-{edge.Post}")),
                Notation.Sorted(stage["edges"]!.AsArray().Select(edge => $"{edge![0]}-{edge[1]}")));
        }
    }
}
