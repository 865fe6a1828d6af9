namespace Rankmax.Service.Tests;

public sealed class ObjectiveTests(Server server) : ApiTests(server)
{
    /// <summary>Two first choices leave c out. Placing all three costs both.</summary>
    private static readonly string Contested = Wire.Json(Notation.Market("a: p q", "b: q r", "c: - p"));

    [Theory]
    [InlineData("groups")]
    [InlineData("pins")]
    [InlineData("everything")]
    public async Task Random_batches_keep_the_matching_best_with_fewest_moves(string rules)
    {
        foreach (var seed in Seeds.Take(2))
        {
            var (random, market) =
                (new RandomMarket(Shape.Named("ties"), Rules.Named(rules), seed), Tenant.Market($"seed {seed}"));
            var document = random.NextMarket();
            var pairs = (await market.Put("", Wire.Json(document))).Expect(201).As<Outcome>().Added;
            for (var step = 0; step < 40; step++)
            {
                var changes = random.NextBatch(document);
                var refusal = Record.Exception(() => document = MarketModel.Apply(document, changes));

                var answer = (await market.Post("/changes", Wire.Json(new { changes }))).Expect(refusal is null ? 200 : 422);

                var allocation = await market.Allocation();
                allocation.IsBestFor(document);
                Assert.Equal(Notation.Print(document), Notation.Print(await market.Document()));
                Assert.Equal(
                    Matchings.Except(pairs, ReferenceSolver.Solve(document, pairs)).Length,
                    refusal is null ? answer.As<Outcome>().Removed.Length : 0);
                pairs = allocation.Pairs;
            }
        }
    }

    [Fact]
    public async Task A_live_market_can_change_its_objective_and_then_has_no_stages()
    {
        (await Market.Put("", Contested)).Expect(200);

        Assert.Equal("[0,3]", Notation.Print((await Market.Apply(new PutObjective(Objective.Greedy))).Signature));
        (await Market.Get("/stages/1")).Refuses(409, "rank-maximal");

        Assert.Equal("[2]", Notation.Print((await Market.Apply(new PutObjective(Objective.RankMaximal))).Signature));
        (await Market.Get("/stages/1")).Expect(200);
    }

    [Fact]
    public async Task The_comparison_shows_each_objective_and_changes_nothing()
    {
        (await Market.Put("", Contested)).Expect(200);
        const string Everyone =
            """ "signature": [0, 3], "pairs": 3, "unmatched": 0, "rankSum": 6, "worstRank": 2, "shortfall": 0 """;

        (await Market.Get("/comparison")).Expect(200).Is($$"""
            {"applicants": 3, "objectives": [
              {"objective": "rank-maximal", "signature": [2], "pairs": 2, "unmatched": 1, "rankSum": 2, "worstRank": 1, "shortfall": 0},
              {"objective": "greedy", {{Everyone}} }, {"objective": "generous", {{Everyone}} }, {"objective": "min-cost", {{Everyone}} }]}
            """);
        Assert.Equal("a-p@1 b-q@1", Notation.Print((await Market.Allocation()).Pairs));
    }

    [Fact]
    public async Task A_minimum_comes_first_and_what_cannot_be_filled_is_reported()
    {
        await Market.Apply(new PutPost(new("Robotics", 2)), new PutPost(new("Ceramics", 3) { Minimum = 3 }));

        var allocation = await Market.Allocation();

        Assert.Equal("Ada-Ceramics@2 Ben-Robotics@1", Notation.Print(allocation.Pairs));
        Assert.Equal(new Shortfall("Ceramics", 2), Assert.Single(allocation.Shortfalls));
        (await Market.Get("/stages/1")).Refuses(409, "minimum");
    }

    [Fact]
    public async Task A_pin_holds_without_a_rank_and_a_clashing_one_names_it()
    {
        var pinned = (await Market.Put("/applicants/Cy", """{"pinned": ["Ceramics"]}""")).Expect(200);

        pinned["added"].Is("""[{"applicant": "Cy", "post": "Ceramics", "rank": null}]""");
        (await Market.Put("/applicants/Di", """{"pinned": ["Ceramics"]}""")).Refuses(422, "Ceramics", "Cy", "Di");
    }

    [Fact]
    public async Task A_draw_depends_on_the_seed_alone_and_the_history_keeps_the_seed()
    {
        var document = Notation.Market([.. Enumerable.Range(0, 8).Select(number => $"a{number}: p q")]);
        var other = Tenant.Market("other");
        (await Market.Put("", Wire.Json(document))).Expect(200);
        (await other.Put("", Wire.Json(document with { Applicants = [.. document.Applicants.Reverse()] }))).Expect(201);
        var results = new HashSet<string>();
        long[] seeds = [0, 1, 2, 3, 4, 9_007_199_254_740_991];

        foreach (var seed in seeds)
        {
            (await Market.Post("/draw", Wire.Json(new { seed }))).Expect(200);
            (await other.Post("/draw", Wire.Json(new { seed }))).Expect(200);
            var pairs = Notation.Print((await Market.Allocation()).Pairs);
            Assert.Equal(pairs, Notation.Print((await other.Allocation()).Pairs));
            results.Add(pairs);
        }

        Assert.True(results.Count > 1, "Every seed gave the same pairs.");
        Assert.Equal(seeds, (await other.ListAll("/history")).Skip(1).Select(entry => (long)entry["seed"]!));
    }
}
