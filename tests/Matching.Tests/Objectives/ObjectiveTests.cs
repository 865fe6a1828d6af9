using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

public sealed class ObjectiveTests
{
    [Fact]
    public void A_live_market_changes_its_objective()
    {
        var market = new JudgedMarket(Market("a: p q", "b: - p", "c: r s", "d: - r - t"));
        string SignatureUnder(Objective objective) => Print(market.Apply(new PutObjective(objective))?.Signature ?? []);

        Assert.Equal("[1,2,0,1]", SignatureUnder(Objective.Greedy));
        Assert.Equal("[0,4]", SignatureUnder(Objective.Generous));
        Assert.Equal("[0,4]", SignatureUnder(Objective.MinCost));
        Assert.Equal("[2,0,0,1]", SignatureUnder(Objective.RankMaximal));
    }

    [Fact]
    public void Minimums_come_before_first_choices_and_the_rest_are_reported()
    {
        var market = new JudgedMarket(Market("a: p q", "b: p") with { Posts = [new("p", 2), new("q", 3) { Minimum = 3 }] });

        Assert.Equal("a-q@2 b-p@1", Print(market.Pairs));
        Assert.Equal(new Shortfall("q", 2), market.Market.GetAllocation().Shortfalls.Single());

        market.Apply(new PutPost(new("q", 3)));
        Assert.Equal("a-p@1 b-p@1", Print(market.Pairs));
    }

    [Theory]
    [InlineData(Objective.RankMaximal)]
    [InlineData(Objective.Greedy)]
    [InlineData(Objective.Generous)]
    [InlineData(Objective.MinCost)]
    public void Lists_100_deep_are_exact_to_the_last_rank(Objective objective)
    {
        // All want the posts in one order but for a few swaps, so the matching reaches the end of the lists.
        var random = new Random(100);
        Applicant Next(int number) => new($"a{number}", [.. Enumerable.Range(0, 100)
            .OrderBy(post => post + (3 * random.NextDouble()))
            .Select((post, index) => new Choice($"p{post}", index + 1))])
        { Capacity = 8 };
        var market = new JudgedMarket(new() { Objective = objective, Applicants = [.. Enumerable.Range(0, 13).Select(Next)] });
        Assert.InRange(market.Market.Signature.Length, 98, 100);

        market.Apply(new PutApplicant(Next(13)));
        market.Apply(new DeleteApplicant("a0"));
        market.Apply(new DeletePost("p50"));
        market.Apply(new PutRank("a1", "p99", 97));
        market.Apply(new PutPost(new("p98", 3) { Minimum = 3 }));
    }
}
