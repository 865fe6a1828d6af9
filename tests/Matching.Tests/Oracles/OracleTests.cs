using Rankmax.Bench;
using Rankmax.Support;
using static Rankmax.Matching.Tests.Verdict;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

/// <summary>The oracles judge the engine, so they are first judged by each other. The engine takes no part here.</summary>
public sealed class OracleTests
{
    public static TheoryData<string> AllRules { get; } = [.. Rules.All.Concat(Rules.Further).Select(rules => rules.Name)];

    [Theory]
    [MemberData(nameof(AllRules))]
    public void The_reference_solver_agrees_with_brute_force_on_value_and_moves(string rules)
    {
        Pair[] old = [];
        foreach (var market in Markets(rules, "tiny").Where(market => MarketModel.AllowedOf(market).Count() <= 9))
        {
            var (pairs, best) = (ReferenceSolver.Solve(market, old), BruteForce.BestMatchings(market));

            Assert.True(
                best.Exists(matching => Print(matching) == Print(pairs)), $"{Print(pairs)} is not best in {Print(market)}");
            Same(
                best.Min(matching => Matchings.Except(old, matching).Length), Matchings.Except(old, pairs).Length, Print(market));
            Assert.Single(best.Select(matching => Matchings.ValueOf(market, matching)).Distinct());
            var fewest = best.Where(matching => Matchings.Except(old, matching).Length == Matchings.Except(old, pairs).Length);
            Same(
                Sorted(fewest.Select(matching => Print(matching))),
                Sorted(BruteForce.AllMatchings(market).Where(matching => ReferenceSolver.IsBest(market, matching, old)).Select(matching => Print(matching))),
                Print(market));
            old = [.. best[^1]];
        }
    }

    [Theory]
    [InlineData("unit", Objective.RankMaximal)]
    [InlineData("groups", Objective.RankMaximal)]
    [InlineData("groups", Objective.MinCost)]
    public void The_reference_solver_agrees_with_OR_Tools(string rules, Objective objective)
    {
        foreach (var market in
            Markets(rules, "dense", "gaps", "sparse", "hundreds").Select(market => market with { Objective = objective }))
        {
            Same(
                Matchings.ValueOf(market, OrToolsFlow.Solve(market)),
                Matchings.ValueOf(market, ReferenceSolver.Solve(market)),
                Print(market));
        }
    }

    [Fact]
    public void On_a_bipartite_graph_both_versions_of_Irving_give_the_same_stages()
    {
        foreach (var market in Markets("unit", "tiny", "dense", "ties", "gaps", "sparse"))
        {
            var (literal, extended) = (Irving.Run(market), CapacitatedIrving.Run(market));

            Assert.Equal(literal.Applicants, extended.Applicants);
            Assert.Equal(literal.Posts, extended.Posts);
            Assert.Equal(literal.Deletions, extended.Deletions);
            Same(Print(Matchings.SignatureOf(literal.Pairs)), Print(Matchings.SignatureOf(extended.Pairs)), Print(market));
        }
    }

    [Theory]
    [InlineData("unit")]
    [InlineData("pins")]
    [InlineData("big-capacities")]
    public void Irving_finds_a_best_matching_and_deletes_no_edge_of_another(string rules)
    {
        foreach (var market in Markets(rules, "tiny", "dense", "ties", "crowded", "word-edges", "deep"))
        {
            var (history, best) = (CapacitatedIrving.Run(market), ReferenceSolver.Solve(market));

            Assert.Empty(Matchings.FindFaults(market, history.Pairs));
            Same(Matchings.ValueOf(market, best), Matchings.ValueOf(market, history.Pairs), Print(market));
            Assert.All(best, pair => Assert.Null(history.Deletions.GetValueOrDefault(pair)));
        }
    }

    [Fact]
    public void The_feasibility_check_names_each_fault()
    {
        var market = new MarketDocument
        {
            Groups = [new("g", 1)],
            Posts = [new("p") { Group = "g" }, new("q") { Group = "g" }, new("r")],
            Applicants = [Applicant("a: p q"), Applicant("b: p") with { Pinned = ["r"] }],
        };
        var allocation = new Allocation(
            1, Objective.Greedy, [1], [new("a", "p", 1), new("a", "q", 1), new("b", "p", 1)], ["a"], [new("r", 1)]);

        var faults = string.Join('\n', Matchings.FindFaults(market, allocation));

        string[] ofPairs = ["neither so ranked", "is missing", "applicant a is over", "post p is over", "group g is over"];
        string[] ofSummary = ["objective", "signature", "unmatched", "shortfalls"];
        Assert.All(ofPairs.Concat(ofSummary), fault => Assert.Contains(fault, faults, StringComparison.Ordinal));
    }

    [Fact]
    public void Random_batches_hold_every_kind_of_change_and_most_are_valid()
    {
        var steps = Seeds.Take(4).SelectMany(seed => Walk(Shape.Named("ties"), Rules.Named("all-terms"), seed)).ToList();

        Assert.InRange(steps.Average(step => step.Batch is null ? 1 : 0), 0.05, 0.3);
        Assert.Equal(typeof(Change).Assembly.GetTypes().Count(type => type.BaseType == typeof(Change)), steps.SelectMany(step => step.Batch ?? []).DistinctBy(change => change.GetType()).Count());
    }

    private static IEnumerable<MarketDocument> Markets(string rules, params string[] shapes) =>
        from shape in shapes.Select(Shape.Named)
        from seed in Seeds.Take(shape.Seeds)
        from step in Walk(shape, Rules.Named(rules), seed).Where((_, index) => index % 4 == 0)
        select step.Market;

    private static IEnumerable<(MarketDocument Market, Change[]? Batch)> Walk(Shape shape, Rules rules, int seed)
    {
        var random = new RandomMarket(shape, rules, seed);
        var market = random.NextMarket();
        for (var step = 0; step < shape.Steps; step++)
        {
            Change[] batch = [.. random.NextBatch(market)];
            var refusal = Record.Exception(() => market = MarketModel.Apply(market, batch));
            Assert.True(refusal is null or MarketException, refusal?.ToString());
            yield return (market, refusal is null ? batch : null);
        }
    }
}
