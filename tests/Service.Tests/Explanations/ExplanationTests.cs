namespace Rankmax.Service.Tests;

public sealed class ExplanationTests(Server server) : ApiTests(server)
{
    private static readonly string[] Questions =
    [
        "/applicants/Ada/explanation",
        "/posts/Robotics/explanation",
        "/extra-seats",
        "/certificate"
    ];

    [Fact]
    public async Task An_applicant_is_told_what_each_choice_would_cost() =>
        (await Market.Get("/applicants/Ada/explanation")).Expect(200).Is("""
            {"applicant": "Ada", "choices": [
              {"post": "Robotics", "rank": 1, "status": "costly",
               "text": "Robotics has one seat, and it went to someone who ranked it first. Giving it to you would mean one second choice fewer overall, and so one seat fewer filled.",
               "signature": [1],
               "added": [{"applicant": "Ada", "post": "Robotics", "rank": 1}],
               "removed": [{"applicant": "Ben", "post": "Robotics", "rank": 1}, {"applicant": "Ada", "post": "Ceramics", "rank": 2}]},
              {"post": "Ceramics", "rank": 2, "status": "assigned", "text": "You have Ceramics, your second choice.",
               "signature": null, "added": null, "removed": null}]}
            """);

    [Fact]
    public async Task A_tie_is_possible_and_a_post_without_seats_is_impossible()
    {
        const string Odd = "Zoë / 50% #1?";
        await Market.Apply(new PutPost(new(Odd, 0)), new PutApplicant(new(Odd, [("Robotics", 1), (Odd, 2)])));

        var applicant = (await Market.Get($"/applicants/{Uri.EscapeDataString(Odd)}/explanation")).Expect(200);
        var post = (await Market.Get($"/posts/{Uri.EscapeDataString(Odd)}/explanation")).Expect(200);

        Assert.Equal(["possible", "impossible"], applicant["choices"]!.AsArray().Select(choice => (string?)choice!["status"]));
        Assert.StartsWith($"{Odd} has no seats.", (string?)post["text"]);
    }

    [Fact]
    public async Task A_post_says_which_capacity_binds() => (await Market.Get("/posts/Robotics/explanation")).Expect(200).Is("""
        {"post": "Robotics", "filled": 1, "missing": 0, "others": 1, "binds": "post",
         "text": "Robotics is full, with one seat. It is on the list of one other applicant, and its own capacity is the limit."}
        """);

    [Fact]
    public async Task An_extra_seat_says_what_it_gains() => (await Market.Get("/extra-seats")).Expect(200).Is("""
        {"items": [{"post": "Robotics", "group": null, "gain": [1, -1], "minimumSeats": 0,
                    "text": "One more seat in Robotics would mean one first choice more and one second choice fewer overall."}], "next": null}
        """);

    [Fact]
    public async Task Pages_of_extra_seats_join_up_best_first_also_among_ties()
    {
        // Post n has two applicants who want only it, at rank 3 - n % 3.
        var market = Tenant.Market("crowded");
        var applicants = Enumerable.Range(0, 18).Select(one => new Applicant($"a{one}", [($"p{one / 2}", 3 - (one / 2 % 3))]));
        (await market.Put("", Wire.Json(new MarketDocument { Applicants = [.. applicants] }))).Expect(201);

        var seats = await market.ListAll("/extra-seats", limit: 2);

        Assert.Equal([1, 1, 1, 2, 2, 2, 3, 3, 3], seats.Select(seat => seat["gain"]!.AsArray().Count));
        Assert.Equal(9, seats.DistinctBy(seat => (string?)seat["post"]).Count());
        (await market.Get("/extra-seats?cursor=99999999999")).Expect(200).Is("""{"items": [], "next": null}""");
    }

    [Fact]
    public async Task A_read_only_key_may_ask_and_asking_changes_nothing()
    {
        var key = (await Tenant.Post("/v1/keys", """{"name": "reader", "access": "read-only"}""")).Expect(201)["key"];
        var reader = Market with { Key = (string?)key };
        var before = await Market.Everything() + (await Market.Get("/stages/2")).Text;

        foreach (var question in Questions)
        {
            var answer = await reader.Get(question);

            Assert.Equal((200, "\"1\""), (answer.Status, answer.Headers["ETag"]));
        }

        (await reader.Delete()).Refuses(403);
        Assert.Equal(before, await Market.Everything() + (await Market.Get("/stages/2")).Text);
    }

    [Fact]
    public async Task What_is_absent_or_malformed_is_named()
    {
        (await Market.Get("/applicants/Robotics/explanation")).Refuses(404, "no applicant is called \"Robotics\"");
        (await Market.Get("/posts/Ada/explanation")).Refuses(404, "no post is called \"Ada\"");
        (await Market.Get("/extra-seats?limit=0")).Refuses(400, "limit");
        foreach (var question in Questions)
        {
            (await Tenant.Market("absent").Get(question)).Refuses(404, "no market is called \"absent\"");
        }
    }
}
