namespace Rankmax.Service.Tests;

public sealed class PublishTests(Server server) : ApiTests(server)
{
    [Fact]
    public async Task After_a_publish_a_latecomer_displaces_nobody_and_a_freed_seat_moves_people_up()
    {
        (await Market.Post("/publish", "{}")).Expect(200).Is("""{"version": 2, "signature": [1, 1], "added": [], "removed": []}""");

        await Market.Apply(new PutApplicant(new("Cy", [("Ceramics", 1)])));
        Assert.Equal("Ada-Ceramics Ben-Robotics", await Market.Places());
        Assert.Empty(await Market.ListAll("/moves"));

        await Market.Apply(new DeleteApplicant("Ben"));
        (await Market.Get("/moves")).Expect(200).Is("""
            {"next": null, "items": [
              {"applicant": "Ada", "before": [{"applicant": "Ada", "post": "Ceramics", "rank": 2}],
                "after": [{"applicant": "Ada", "post": "Robotics", "rank": 1}]},
              {"applicant": "Ben", "before": [{"applicant": "Ben", "post": "Robotics", "rank": 1}], "after": []},
              {"applicant": "Cy", "before": [], "after": [{"applicant": "Cy", "post": "Ceramics", "rank": 1}]}]}
            """);
        Assert.Equal(["Ada", "Ben", "Cy"], (await Market.ListAll("/moves", limit: 1)).Select(move => (string)move["applicant"]!));
        Assert.Equal(
            "applicant,before,after\nAda,Ceramics,Robotics\nBen,Robotics,\nCy,,Ceramics\n", (await Market.Get("/moves?format=csv")).Text);
        Assert.Contains("electives-moves.xlsx", (await Market.Get("/moves?format=xlsx")).Headers["Content-Disposition"]);
    }

    [Fact]
    public async Task The_summary_and_the_history_say_what_was_published()
    {
        Assert.DoesNotMatch("publish|live|protect", (await Market.Get()).Text);

        (await Market.Post("/publish?note=letters%20sent", """{"protect": "keep", "decline": true}""")).Expect(200);
        await Market.Apply();

        var summary = (await Tenant.ListAll("/v1/markets"))[0];
        Assert.Equal(
            (2, "keep", true, null), ((int)summary["published"]!, (string)summary["protect"]!, (bool)summary["decline"]!, summary["live"]));
        var entry = (await Market.ListAll("/history"))[1];
        entry["published"].Is("""{"protect": "keep", "live": false, "decline": true}""");
        Assert.Equal("letters sent", (string?)entry["note"]);
        Assert.Equal(2, (await Market.Document()).Promised?.Length);
    }

    [Fact]
    public async Task While_live_each_write_is_published_and_moves_still_count_from_the_publish()
    {
        (await Market.Post("/publish", """{"live": true}""")).Expect(200);

        await Market.Apply(new DeleteApplicant("Ben"));

        Assert.Equal(3, (int)(await Market.Get()).Expect(200)["published"]!);
        Assert.Equal([new("Ada", "Robotics")], (await Market.Document()).Promised!.Value.ToList());
        Assert.Equal(2, (await Market.ListAll("/moves")).Count);

        (await Market.Post("/publish", "")).Expect(200);
        await Market.Apply();
        Assert.Equal(4, (int)(await Market.Get()).Expect(200)["published"]!);
        Assert.Empty(await Market.ListAll("/moves"));
    }

    [Fact]
    public async Task Somebody_who_moved_and_came_back_has_not_moved_and_ranks_are_those_of_each_version()
    {
        await Market.Apply(new DeleteApplicant("Ben"));
        await Market.Apply(
            new PutRank("Ada", "Robotics", 1), new PutRank("Ada", "Ceramics", 3), new PutApplicant(new("Ben", [("Robotics", 1)])));
        Assert.Empty((await Market.Get("/moves?since=1")).Expect(200)["items"]!.AsArray());

        await Market.Apply(new PutRank("Ada", "Ceramics", 5));
        var ada = (await Market.Get("/moves?since=2")).Expect(200)["items"]![0]!;
        Assert.Equal((1, 5), ((int)ada["before"]![0]!["rank"]!, (int)ada["after"]![0]!["rank"]!));
    }

    [Fact]
    public async Task A_dry_run_with_a_review_puts_first_whoever_loses_a_promise()
    {
        (await Market.Post("/publish", "{}")).Expect(200);
        await Market.Apply(new PutApplicant(new("Cy", [("Ceramics", 1)])), new PutPost(new("Drama")), new PutRank("Ada", "Drama", 3));

        var answer = await Market.Patch("/applicants/Cy?dryRun=true&review=true", """{"pinned": ["Ceramics"]}""");

        Assert.Equal(
            ["Ada worse [\"Ceramics\"]", "Cy better []"],
            answer.Expect(200)["moves"]!.AsArray()
                .Select(move => $"{move!["applicant"]} {move["verdict"]} {move["lostPromises"]!.ToJsonString()}"));
        Assert.Equal(
            "withdrawn", (string?)(await Market.Delete("/applicants/Ben?dryRun=true&review=true")).Expect(200)["moves"]![0]!["verdict"]);
        Assert.Equal(3, await Market.Version());
    }

    [Fact]
    public async Task A_revert_restores_promises_ends_live_and_says_when_it_drops_promises()
    {
        (await Market.Post("/publish", """{"live": true}""")).Expect(200);
        await Market.Apply(new PutPost(new("Drama")));

        Assert.Empty((await Market.Post("/revert", """{"version": 2}""")).Warnings());
        var keyed = Market.With("Idempotency-Key", "back");
        var back = await keyed.Post("/revert", """{"version": 1}""");

        Assert.Contains("2 promises", Assert.Single(back.Warnings()));
        Assert.Equal(back.Text, (await keyed.Post("/revert", """{"version": 1}""")).Text);
        Assert.Equal((await Market.Get("/document?version=1")).Text, (await Market.Get("/document")).Text);
        var summary = (await Market.Get()).Expect(200);
        Assert.Equal((3, null), ((int)summary["published"]!, summary["live"]));
        Assert.Equal(1, (int)(await Market.ListAll("/history"))[^1]["reverted"]!);
    }

    [Fact]
    public async Task Run_or_close_closes_the_post_that_cannot_run_and_a_retry_says_the_same()
    {
        await Market.Apply(new PutPost(new("Ceramics", 3) { Minimum = 3 }), new PutPost(new("Robotics", 2)));
        var keyed = Market.With("Idempotency-Key", "close");

        var dry = (await Market.Post("/run-or-close?dryRun=true", "")).Expect(200);
        var done = await keyed.Post("/run-or-close", "");

        done.Expect(200)["closed"].Is("""["Ceramics"]""");
        dry["closed"].Is("""["Ceramics"]""");
        Assert.True((bool)done.Json["proved"]!);
        Assert.Equal(done.Text, (await keyed.Post("/run-or-close", "")).Text);
        Assert.Equal("Ada-Robotics Ben-Robotics", await Market.Places());
        Assert.True((bool)(await Market.Get("/posts/Ceramics")).Expect(200)["closed"]!);
    }

    [Fact]
    public async Task An_allocation_says_which_applicants_and_groups_are_below_their_minimum()
    {
        await Market.Apply(new PutApplicant(new("Cy", []) { Minimum = 1 }), new PutGroup(new("Lab", 2) { Minimum = 2 }));

        var allocation = (await Market.Get("/matching")).Expect(200);

        allocation["applicantShortfalls"].Is("""[{"applicant": "Cy", "missing": 1}]""");
        allocation["groupShortfalls"].Is("""[{"group": "Lab", "missing": 1}]""");
    }

    [Fact]
    public async Task Standings_tell_whose_place_a_draw_decides()
    {
        await Market.Apply(new PutApplicant(new("Cy", [("Robotics", 1)])));

        async Task<string> Standings(string query) => Notation.Sorted(
            (await Market.Get("/standings" + query)).Expect(200)["pairs"]!.AsArray()
            .Select(pair => $"{pair!["applicant"]}-{pair["post"]}:{pair["standing"]}"));

        Assert.Equal("Ada-Ceramics:always Ada-Robotics:never Ben-Robotics:sometimes Cy-Robotics:sometimes", await Standings(""));
        Assert.Equal("Ben-Robotics:always", await Standings("?applicant=Ben&version=1"));
        (await Market.Get("/standings?applicant=Di")).Refuses(404, "Di");
    }

    [Fact]
    public async Task The_comparison_shows_what_choosing_each_objective_then_gives()
    {
        // Under min-cost both [1, 0, 1] and [0, 2] are best, so the answer depends on who holds what.
        foreach (var pinned in new[] { "p", "q" })
        {
            var document = Notation.Market("a: p q", "b: - p q") with { Objective = Objective.MinCost };
            (await Market.Put("", Wire.Json(document))).Expect(200);
            (await Market.Patch("/applicants/a", $$"""{"pinned": ["{{pinned}}"]}""")).Expect(200);
            (await Market.Patch("/applicants/a", """{"pinned": null}""")).Expect(200);

            foreach (var result in (await Market.Get("/comparison")).Expect(200)["objectives"]!.AsArray())
            {
                var batch = $$"""{"changes": [{"op": "put-objective", "objective": "{{result!["objective"]}}"}]}""";
                result["signature"].Is((await Market.Post("/changes?dryRun=true", batch)).Expect(200)["signature"]!.ToJsonString());
            }

            (await Market.Get("/comparison")).Json["objectives"]![3]!["signature"].Is(pinned == "p" ? "[1, 0, 1]" : "[0, 2]");
        }
    }

    [Fact]
    public async Task Bad_requests_name_their_cause_and_change_nothing()
    {
        var before = await Market.Everything();

        (await Market.Post("/publish", """{"protect": "always"}""")).Refuses(422, "protect");
        (await Market.Post("/revert", "{}")).Refuses(422, "version");
        (await Market.Post("/revert", """{"version": 2}""")).Refuses(422, "versions 1 to 1");
        (await Market.Post("/publish?review=true", "{}")).Refuses(400, "dryRun");
        (await Market.Post($"/publish?note={new string('x', 1001)}", "{}")).Refuses(422, "note");
        (await Market.Post("/publish?dryRun=true", "{}")).Expect(200);
        (await Market.Get("/moves")).Refuses(409, "not published");
        (await Market.Get("/moves?since=2")).Refuses(404, "since");
        (await Market.Get("/moves?since=1&format=pdf")).Refuses(400, "pdf");
        (await Tenant.Market("nowhere").Post("/publish", "{}")).Refuses(404);

        Assert.Equal(before, await Market.Everything());
    }
}
