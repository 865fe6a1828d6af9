namespace Rankmax.Service.Tests;

public sealed class OwnListTests(Server server) : ApiTests(server)
{
    private const string Clubs = """
        {
          "posts": [
            {"id": "Art", "details": {"name": "Art club", "description": "Paint.", "Budget": "900"}},
            {"id": "Band"}, {"id": "Chess"}, {"id": "Drama", "closed": true}, {"id": "Eco"}
          ],
          "applicants": [
            {"id": "s1", "ranks": {}, "capacity": 2, "priority": 3, "excluded": ["Eco"], "details": {"name": "Ada", "Class": "9b"}},
            {"id": "s2", "ranks": {}}
          ]
        }
        """;

    [Fact]
    public async Task An_applicant_sets_their_list_and_nothing_else_of_theirs_changes()
    {
        var (market, ada) = await Open("""{"least": 1, "most": 2}""");
        var before = (await market.Get("/applicants/s1")).Json;

        var answer = (await ada.Rank("""{"Band": 1, "Art": 2}""")).Expect(200);

        answer.Is("""
            {
              "applicant": "s1",
              "ranks": {"Band": 1, "Art": 2},
              "posts": [
                {"id": "Art", "name": "Art club", "description": "Paint."},
                {"id": "Band", "name": null, "description": null},
                {"id": "Chess", "name": null, "description": null}
              ],
              "collecting": {"closes": null, "least": 1, "most": 2, "ties": false},
              "result": null
            }
            """);
        (await ada.Get()).Json.Is(answer.ToJsonString());
        var after = (await market.Get("/applicants/s1")).Json;
        (before["ranks"], before["pairs"]) = (answer["ranks"]!.DeepClone(), after["pairs"]!.DeepClone());
        after.Is(before.ToJsonString());
        Assert.Equal([true, false], (await market.ListAll("/links", limit: 1)).Select(link => (bool)link["answered"]!));
    }

    [Theory]
    [InlineData("""{}""", "at least 1")]
    [InlineData("""{"Art": 1, "Band": 2, "Chess": 3}""", "at most 2")]
    [InlineData("""{"Art": 1, "Band": 1}""", "share a rank")]
    [InlineData("""{"Art": 1, "Band": 3}""", "without gaps")]
    [InlineData("""{"Art": 2}""", "without gaps")]
    [InlineData("""{"Drama": 1}""", "\"Drama\" is not a post that is open to you")]
    [InlineData("""{"Eco": 1}""", "\"Eco\" is not a post that is open to you")]
    [InlineData("""{"Fencing": 1}""", "\"Fencing\" is not a post that is open to you")]
    [InlineData("""{"Art": 1, "Art": 2}""", "Art")]
    [InlineData("""{"Art": 1}, "capacity": 9""", "capacity")]
    public async Task A_list_that_breaks_the_terms_changes_nothing(string ranks, string cause)
    {
        var (market, ada) = await Open("""{"least": 1, "most": 2}""");
        var before = await market.Everything();

        (await ada.Rank(ranks)).Refuses(422, cause);

        Assert.Equal(before, await market.Everything());
    }

    [Fact]
    public async Task Ties_and_an_empty_list_are_answers_where_the_terms_allow_them()
    {
        var (market, ada) = await Open("""{"ties": true}""");

        (await ada.Rank("""{"Art": 1, "Band": 1, "Chess": 3}""")).Refuses(422, "without gaps");
        (await ada.Rank("""{"Art": 1, "Band": 1, "Chess": 2}""")).Expect(200);
        (await ada.Rank("{}")).Expect(200);

        Assert.True((bool)(await market.ListAll("/links"))[0]["answered"]!);
    }

    [Fact]
    public async Task Lists_are_taken_only_while_collecting()
    {
        var (market, ada) = await Open("""{"closes": "2001-01-01T12:00:00+01:00"}""");
        (await ada.Rank("""{"Art": 1}""")).Refuses(409);
        Assert.Null((await ada.Get()).Expect(200)["collecting"]);

        await market.Collect("""{"closes": "2999-01-01T12:00:00Z", "timeZone": "Europe/Berlin"}""");
        (await market.Delete("/collecting?dryRun=true")).Expect(204);
        (await ada.Rank("""{"Art": 1}""")).Expect(200);
        Assert.Contains("1 January 2999, 13:00 (Europe/Berlin)", (await ada.Page()).Text);

        (await market.Delete("/collecting")).Expect(204);
        (await market.Put("/collecting?dryRun=true", "{}")).Expect(200);
        (await market.Get("/collecting")).Refuses(404);
        (await ada.Rank("""{"Band": 1}""")).Refuses(409);
    }

    [Theory]
    [InlineData("""{"least": 3, "most": 2}""", "least")]
    [InlineData("""{"most": 0}""", "most")]
    [InlineData("""{"least": -1}""", "least")]
    [InlineData("""{"closes": "Friday"}""", "closes")]
    [InlineData("""{"timeZone": "Europe/Atlantis"}""", "timeZone")]
    [InlineData("""{"deadline": null}""", "deadline")]
    public async Task Bad_terms_are_refused_by_name(string terms, string field) => (await Market.Put("/collecting", terms)).Refuses(422, field);

    [Fact]
    public async Task A_list_takes_the_usual_options_and_its_tag_ignores_other_people()
    {
        var (market, ada) = await Open("{}");
        var (ben, first) = (await market.As("s2"), (await ada.Get()).Headers["ETag"]);
        (await ben.With("Idempotency-Key", "k").Rank("""{"Chess": 1}""")).Expect(200);
        var version = await market.Version();

        var tried = await ada.Rank("""{"Chess": 1}""", "?dryRun=true");
        tried.Expect(200)["ranks"].Is("""{"Chess": 1}""");
        Assert.Equal((version, first), (await market.Version(), tried.Headers["ETag"]));

        var once = ada.With("If-Match", first).With("Idempotency-Key", "k");
        (await once.Rank("""{"Art": 1}""", "?note=mine")).Expect(200);
        Assert.Equal("true", (await once.Rank("""{"Art": 1}""", "?note=mine")).Headers["Idempotent-Replayed"]);
        (await once.Rank("""{"Band": 1}""")).Refuses(422, "Idempotency-Key");
        (await ada.With("If-Match", first).Rank("""{"Band": 1}""")).Refuses(412);

        var entry = (await market.ListAll("/history"))[^1];
        Assert.Equal((version + 1, "applicant s1", "mine"), ((long)entry["version"]!, (string?)entry["author"], (string?)entry["note"]));
    }

    [Fact]
    public async Task The_result_stays_as_published_until_the_next_publish()
    {
        var ada = await Market.As("Ada");
        var version = await Market.Announce("""{"protect": "none"}""");
        var result = (await ada.Get()).Json["result"]!;

        (await Market.Delete("/applicants/Ben")).Expect(200);

        Assert.Equal(version, (long)result["version"]!);
        result["pairs"].Is("""[{"applicant": "Ada", "post": "Ceramics", "rank": 2}]""");
        Assert.Equal(["Robotics costly", "Ceramics assigned"], result["choices"]!.AsArray().Select(one => $"{one!["post"]} {one["status"]}"));
        Assert.Equal(["post", "rank", "status", "text"], result["choices"]![0]!.AsObject().Select(part => part.Key));
        (await ada.Get()).Json["result"].Is(result.ToJsonString());
        await Market.Announce();
        Assert.Equal("Robotics", (string?)(await ada.Get()).Json["result"]!["pairs"]![0]!["post"]);
    }

    [Fact]
    public async Task The_page_tells_of_the_list_that_was_published()
    {
        var (market, ada) = await Open("{}");
        (await ada.Rank("""{"Art": 1}""")).Expect(200);
        (await market.Delete("/collecting")).Expect(204);
        await market.Announce();

        await market.Apply(new DeleteRank("s1", "Art"));

        Assert.Matches("(?s)<h3>Art club</h3>.*Paint", (await ada.Page()).Text);
        Assert.Contains("Your list was empty", (await (await market.As("s2")).Page()).Text);
    }

    [Fact]
    public async Task The_page_blames_a_promise_only_while_one_decides()
    {
        var ada = await Market.As("Ada");
        async Task<bool> BlamesAPromise(string terms)
        {
            await Market.Announce(terms);
            return (await ada.Page()).Text.Contains("promised", StringComparison.Ordinal);
        }

        Assert.Equal(
            (false, true, false), (await BlamesAPromise("{}"), await BlamesAPromise("{}"), await BlamesAPromise("""{"protect": "none"}""")));
    }

    [Fact]
    public async Task A_place_that_is_given_up_passes_on()
    {
        var (ada, ben) = (await Market.As("Ada"), await Market.As("Ben"));
        (await ben.Decline("Robotics")).Refuses(409);
        await Market.Announce();
        (await ben.Decline("Robotics")).Refuses(409);
        await Market.Announce("""{"live": true, "decline": true}""");
        (await ada.Decline("Robotics")).Refuses(422, "Robotics");

        var once = ben.With("Idempotency-Key", "k");
        (await once.Decline("Robotics")).Expect(200)["result"]!["pairs"].Is("[]");

        (await once.Decline("Robotics")).Expect(200);
        (await Market.Get("/applicants/Ben")).Json["excluded"].Is("""["Robotics"]""");
        Assert.Equal("Robotics", (string?)(await ada.Get()).Json["result"]!["pairs"]![0]!["post"]);
    }

    [Fact]
    public async Task A_pinned_place_can_be_given_up_but_not_one_that_was_never_told()
    {
        (await Market.Put("/applicants/Ben", """{"ranks": {"Robotics": 1}, "pinned": ["Robotics"]}""")).Expect(200);
        await Market.Announce("""{"decline": true}""");

        (await (await Market.As("Ben")).Decline("Robotics")).Expect(200);

        Assert.Equal([("Ada", "Robotics")], (await Market.Allocation()).Held());
        (await (await Market.As("Ada")).Decline("Robotics")).Refuses(422);
    }

    [Fact]
    public async Task A_server_without_mail_says_so() => (await Market.Post("/mail", """{"kind": "link"}""")).Refuses(409, "--smtp");

    private async Task<(Api Market, Api Ada)> Open(string terms)
    {
        var market = Tenant.Market("clubs");
        (await market.Put("", Clubs)).Expect(201);
        await market.Collect(terms);
        return (market, await market.As("s1"));
    }
}
