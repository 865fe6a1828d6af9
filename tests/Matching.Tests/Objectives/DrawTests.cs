using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

public sealed class DrawTests
{
    [Theory]
    [MemberData(nameof(OracleTests.AllRules), MemberType = typeof(OracleTests))]
    public void A_draw_is_best_and_ignores_row_order_and_history(string rules) =>
        JudgedMarket.Mix(rules, (market, random) =>
        {
            market.Apply(random.NextBatch(market.Model));
            var seed = Limits.Seed / market.Market.Version;

            market.Draw(seed);
            var drawn = new JudgedMarket(random.Shuffle(market.Model), seed: seed);

            Verdict.Same(
                Print(market.Pairs),
                Print(drawn.Pairs),
                Print(market.Model));
            drawn.Apply(random.NextBatch(drawn.Model));
        });

    [Theory]
    [InlineData(Objective.RankMaximal)]
    [InlineData(Objective.Greedy)]
    [InlineData(Objective.Generous)]
    [InlineData(Objective.MinCost)]
    public void Identical_applicants_win_each_contested_post_equally_often(Objective objective)
    {
        const int Draws = 4_000;
        var document = Market("a: p q", "b: p q", "c: p q", "d: p q", "e: (r s) q", "f: r") with { Objective = objective };

        var wins = Enumerable.Range(0, Draws)
            .SelectMany(seed => new Market(document, seed).GetAllocation().Pairs.Where(pair => pair.Post is "p" or "q"))
            .CountBy(pair => pair)
            .ToList();

        // One standard deviation is 27 wins.
        Assert.Equal(8, wins.Count);
        Assert.All(wins, win => Assert.InRange(win.Value, (Draws / 4) - 125, (Draws / 4) + 125));
    }
}
