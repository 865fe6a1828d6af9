using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

public sealed class RuleTests
{
    [Theory]
    [InlineData(Objective.RankMaximal)]
    [InlineData(Objective.Greedy)]
    [InlineData(Objective.Generous)]
    [InlineData(Objective.MinCost)]
    public void Two_hundred_priorities_with_lists_twenty_deep_stay_exact(Objective objective)
    {
        var random = new Random(7);
        Applicant Next(int number) => new($"a{number}", [.. Enumerable.Range(0, 40).OrderBy(post => post + random.Next(60)).Take(20)
            .Select((post, place) => new Choice($"p{post}", place + 1))])
        { Priority = 1 + (number * 7 % 1_000) };
        var model = new MarketDocument
        {
            Objective = objective,
            Posts = [.. Enumerable.Range(0, 40).Select(post => new Post($"p{post}", 4))],
            Applicants = [.. Enumerable.Range(0, 200).Select(Next)],
        };

        JudgeByCycles(model, [new DeleteApplicant("a0"), new PutApplicant(Next(143)), new PutApplicant(Next(300)), new PutPost(new("p3", 1))]);
    }

    [Theory]
    [InlineData("projects", Objective.RankMaximal, Protect.None)]
    [InlineData("supervised", Objective.Greedy, Protect.NoWorse)]
    [InlineData("courses", Objective.Generous, Protect.Keep)]
    [InlineData("balanced", Objective.MinCost, Protect.NoWorse)]
    public void A_market_of_thousands_moves_the_fewest_under_priorities_minimums_balance_and_promises(
        string name, Objective objective, Protect protect)
    {
        var workload = new Workload(name, 2_000);
        static Applicant Ranked(Applicant one) => one with { Priority = (one.Id[^1] % 4) is > 0 and var priority ? priority : null };
        var model = workload.Document with { Objective = objective, Applicants = [.. workload.Document.Applicants.Select(Ranked)] };
        model = protect == Protect.None ? model : MarketModel.Promising(
            model with { Balance = Balance.Posts, Groups = [.. model.Groups.Select(group => group with { Minimum = 1 })] },
            protect,
            new Market(model).GetAllocation().Pairs.Where((_, index) => index % 3 > 0));

        JudgeByCycles(model, [
            .. workload.ApplicantUpdates(5).Select(change => change is PutApplicant put ? new PutApplicant(Ranked(put.Applicant)) : change),
            new PutPost(MarketModel.PostsOf(model)[1] with { Closed = true })]);
    }

    [Theory]
    [InlineData("master", Objective.RankMaximal)]
    [InlineData("correlated", Objective.RankMaximal)]
    [InlineData("master", Objective.Generous)]
    [InlineData("correlated", Objective.MinCost)]
    public void Lists_that_agree_stay_exact(string name, Objective objective)
    {
        var workload = new Workload(name, 90);
        JudgeByCycles(workload.Document with { Objective = objective }, workload.ApplicantUpdates(6));
    }

    [Fact]
    public void Ragged_master_lists_stay_exact_though_edges_sleep_and_levels_settle_locally()
    {
        foreach (var random in Seeds.Take(40).Select(seed => new Random(seed)))
        {
            // A post has one rank for all who list it, so it stays open for many edges. Lists end at different places.
            var (applicants, posts, seats) = (random.Next(8, 24), random.Next(16, 36), random.Next(1, 4));
            var market = new JudgedMarket(new()
            {
                Groups = [new("g", random.Next(2, 12))],
                Posts = [.. Enumerable.Range(0, posts).Select(post => new Post($"p{post}", random.Next(1, seats + 1)) { Group = random.Next(6) == 0 ? "g" : null })],
                Applicants =
                [
                    .. Enumerable.Range(0, applicants).Select(one => new Applicant($"a{one}", [.. Enumerable.Range(0, random.Next(8, posts + 1))
                        .Where(_ => random.Next(3) > 0).Select(post => new Choice($"p{post}", post + 1))])
                    { Capacity = random.Next(1, seats + 1) }),
                ],
            });

            market.Apply(new PutPromises(Protect.Keep), new PutObjective((Objective)random.Next(3)));
            market.Publish(Protect.NoWorse);
        }
    }

    [Fact]
    public void Priorities_exclusions_and_closings_cost_a_rank_maximal_market_no_solve_and_no_prices()
    {
        var workload = new Workload("projects", 1_000);
        static Applicant Ranked(Applicant one) => one with { Priority = 1 + (one.Id[^1] % 3), Excluded = [one.Ranks[1].Post] };
        var market = new Market(workload.Document with { Applicants = [.. workload.Document.Applicants.Select(Ranked)] });

        Array.ForEach(workload.ApplicantUpdates(300), change => market.Apply(change is PutApplicant put ? new PutApplicant(Ranked(put.Applicant)) : change));
        market.Apply(new PutPost(new("p0") { Closed = true }));

        // Only the stages count their paths.
        Assert.Equal((1, 1), (market.Work.Solves, market.Work.MostPathsInAStage));
    }

    [Fact]
    public void Equal_applicants_have_equal_chances_under_every_rule_at_once()
    {
        var document = Market("a: p", "b: p", "c: p", "first: p") with { Posts = [new("p", 2), new("q")], Unranked = Unranked.Last, Balance = Balance.Posts };
        document = document with { Applicants = [.. document.Applicants.Select(one => one with { Minimum = 1, Priority = one.Id == "first" ? 1 : 2 })] };

        var wins = Enumerable.Range(0, 1_500).SelectMany(seed => new Market(document, seed).GetAllocation().Pairs).CountBy(pair => pair).ToList();

        // One standard deviation is 18 wins.
        Assert.Equal(7, wins.Count);
        Assert.All(wins.Where(win => win.Key.Applicant != "first"), win => Assert.InRange(win.Value, 420, 580));
    }

    [Fact]
    public void Each_refusal_names_its_place_and_cause()
    {
        var market = new Market(Market("a: p q") with { Posts = [new("p"), new("q") { Closed = true }] });
        var a = Applicant("a: p q");
        (Change Change, string Message)[] cases =
        [
            (new PutApplicant(a with { Priority = 0 }), "changes[0].priority: the priority 0 must be from 1 to 1,000"),
            (new PutApplicant(a with { Minimum = 2 }), "changes[0].minimum: the minimum 2 of applicant \"a\" is above its capacity 1"),
            (new PutApplicant(a with { Excluded = ["x"] }), "changes[0].excluded: no post is called \"x\""),
            (new PutApplicant(a with { Excluded = ["p"], Pinned = ["p"] }), "changes[0].pinned: post \"p\" is excluded for applicant \"a\", so it cannot be pinned"),
            (new PutApplicant(a with { Pinned = ["q"] }), "pinned: post \"q\" is closed, so it cannot have 1 pin: \"a\" to \"q\""),
            (new PutApplicant(a with { Details = Details.Of(("", "x")) }), "changes[0].details: a detail's name cannot be empty"),
            (new PutRules((Unranked)5), "changes[0].unranked: 5 is not a value of unranked"),
            (new PutPromises(Protect.Keep, [new("a", "p"), new("z", "p")]), "changes[0].promised[1].applicant: no applicant is called \"z\""),
        ];

        Assert.Equal(cases.Select(one => one.Message), cases.Select(one => Assert.Throws<MarketException>(() => market.Apply(one.Change)).Message));
    }

    [Fact]
    public void Unranked_pairs_count_towards_the_limit_before_they_are_made()
    {
        var document = new MarketDocument
        {
            Posts = [.. Enumerable.Range(0, 3_200).Select(number => new Post($"p{number}"))],
            Applicants = [.. Enumerable.Range(0, 3_200).Select(number => new Applicant($"a{number}", []))],
        };

        Assert.Equal(MarketError.TooLarge, Assert.Throws<MarketException>(() => new Market(document with { Unranked = Unranked.Last })).Error);
        Assert.Equal(MarketError.TooLarge, Assert.Throws<MarketException>(() => new Market(document).Apply(new PutRules(Unranked.Last))).Error);
    }

    private static void JudgeByCycles(MarketDocument model, Change[] changes)
    {
        var market = new Market(model);
        var old = market.GetAllocation().Pairs;
        Assert.True(ReferenceSolver.IsBest(model, old, []));
        foreach (var change in changes)
        {
            market.Apply(change);
            (model, var allocation) = (MarketModel.Apply(model, change), market.GetAllocation());

            Assert.Empty(Matchings.FindFaults(model, allocation));
            Assert.True(ReferenceSolver.IsBest(model, allocation.Pairs, old), Print([change]));
            old = allocation.Pairs;
        }

        Assert.Null(CertificateChecker.FindFault(model, market.GetCertificate()));
    }
}
