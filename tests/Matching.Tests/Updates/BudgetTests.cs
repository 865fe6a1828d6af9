using Rankmax.Support;

namespace Rankmax.Matching.Tests;

public sealed class BudgetTests
{
    [Theory]
    [InlineData("ties", Objective.RankMaximal)]
    [InlineData("balanced", Objective.RankMaximal)]
    [InlineData("projects", Objective.Greedy)]
    public void Work_that_is_stopped_anywhere_rolls_back_and_the_market_goes_on_as_if_nothing_had_happened(string name, Objective objective)
    {
        var workload = new Workload(name, 600);
        var (market, twin) = (new Market(workload.Document with { Objective = objective }), new Market(workload.Document with { Objective = objective }));
        var stops = 0;
        foreach (var change in workload.ApplicantUpdates(60).Append(new PutObjective(Objective.Generous)))
        {
            // The budget is looked at every 50,000 arcs, which falls at another point of each preview.
            using (new WorkBudget(0).Enter())
            {
                var refusal = Record.Exception(() => Enumerable.Range(0, 400).ToList().ForEach(_ => market.Preview(change)));
                stops += refusal is null ? 0 : 1;
                Assert.True(refusal is null or MarketException { Error: MarketError.TooCostly }, refusal?.ToString());
            }

            Assert.Equal(Verdict.Portrait(twin.Apply(change)), Verdict.Portrait(market.Apply(change)));
        }

        Assert.InRange(stops, 20, 61);
        Assert.Equal(JudgedMarket.Save(twin), JudgedMarket.Save(market));
    }

    [Fact]
    public void A_market_counts_all_the_work_that_its_draw_is_charged()
    {
        var market = new Market(new Workload("projects", 40_000).Document);
        var (budget, before) = (new WorkBudget(long.MaxValue), market.Work.ArcsRead);
        using (budget.Enter())
        {
            market.Draw(1);
        }

        // Up to 50,000 arcs of earlier work may not have been charged yet.
        Assert.InRange(budget.Spent, 100_000, market.Work.ArcsRead - before + 50_000);
    }

    [Fact]
    public void A_cancelled_solve_throws_and_work_outside_the_budget_is_not_metered()
    {
        var document = new Workload("projects", 10_000).Document with { Objective = Objective.MinCost };
        using (new WorkBudget(long.MaxValue, new CancellationToken(canceled: true)).Enter())
        {
            Assert.Throws<OperationCanceledException>(() => new Market(document));
        }

        Assert.InRange(new Market(document).PairCount, 9_000, 10_000);
    }
}
