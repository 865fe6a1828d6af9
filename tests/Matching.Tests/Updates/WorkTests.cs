using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Rankmax.Bench;
using Rankmax.Support;

namespace Rankmax.Matching.Tests;

/// <summary>What an update costs, in counted work.</summary>
public sealed class WorkTests
{
    [Theory]
    [InlineData("projects")]
    [InlineData("supervised")]
    public void An_update_reads_about_as_many_arcs_among_100000_applicants_as_among_1000(string name)
    {
        Assert.InRange(MeanArcs(100_000) / MeanArcs(1_000), 0, 1.5);

        double MeanArcs(int size)
        {
            var workload = new Workload(name, size);
            var market = new Market(workload.Document);
            var (before, updates) = (market.Work, workload.ApplicantUpdates(9_000));
            Array.ForEach(updates, change => market.Apply(change));
            Assert.Equal(before.Solves, market.Work.Solves);
            return (double)(market.Work.ArcsRead - before.ArcsRead) / updates.Length;
        }
    }

    [Theory]
    [InlineData("projects", Objective.RankMaximal)]
    [InlineData("supervised", Objective.RankMaximal)]
    [InlineData("courses", Objective.RankMaximal)]
    [InlineData("ties", Objective.RankMaximal)]
    [InlineData("balanced", Objective.RankMaximal)]
    [InlineData("chain", Objective.RankMaximal)]
    [InlineData("popular", Objective.RankMaximal)]
    [InlineData("projects", Objective.MinCost)]
    [InlineData("courses", Objective.MinCost)]
    public void A_market_of_thousands_stays_best_through_each_kind_of_update(string name, Objective objective)
    {
        var workload = new Workload(name, 2_400);
        var market = new Market(workload.Document with { Objective = objective });
        foreach (var updates in new[] { workload.ApplicantUpdates, workload.PostUpdates, workload.EdgeUpdates })
        {
            Array.ForEach(updates(120), change => market.Apply(change));

            var (model, allocation) = (workload.Current with { Objective = objective }, market.GetAllocation());
            Assert.Empty(Matchings.FindFaults(model, allocation));
            Assert.Equal(Matchings.ValueOf(model, OrToolsFlow.Solve(model)), Matchings.ValueOf(model, allocation.Pairs));
        }
    }

    [Theory]
    [InlineData(Objective.RankMaximal)]
    [InlineData(Objective.MinCost)]
    public void One_path_can_move_200000_applicants(Objective objective)
    {
        const int Size = 200_000;
        var workload = new Workload("chain", Size);
        var market = new Market(workload.Document with { Objective = objective });

        var outcomes = workload.ApplicantUpdates(4).Select(change => market.Apply(change)).ToList();

        Assert.Equal([Size + 1, Size, Size + 1, Size], outcomes.Select(outcome => outcome.Signature.Single()));
        Assert.Equal(
            [(0, 1), (Size + 1, Size), (0, 1)],
            outcomes.Skip(1).Select(outcome => (outcome.Added.Length, outcome.Removed.Length)));
    }

    [Fact]
    public void A_stage_that_outgrows_its_budget_is_labelled_from_scratch_and_rightly()
    {
        var workload = new Workload("balanced", 1_000);
        var market = new Market(workload.Document);

        Array.ForEach(workload.ApplicantUpdates(30), change => market.Apply(change));

        Assert.Equal((true, 1), (market.Work.StagesRelabelled > 0, market.Work.Solves));
        Verdict.JudgeStages(workload.Current, market);
    }

    [Theory]
    [InlineData(Objective.RankMaximal, Protect.None)]
    [InlineData(Objective.RankMaximal, Protect.Keep)]
    [InlineData(Objective.Greedy, Protect.None)]
    [InlineData(Objective.Generous, Protect.None)]
    [InlineData(Objective.MinCost, Protect.None)]
    public void Solving_a_master_list_reads_arcs_in_proportion_to_its_pairs(Objective objective, Protect protect)
    {
        double ArcsForEachPair(int size) =>
            (double)new Market(new Workload("master", size).Document with { Objective = objective, Protect = protect }).Work.ArcsRead / size / size;

        Assert.InRange(ArcsForEachPair(400) / ArcsForEachPair(100), 0, 2);
    }

    [Fact]
    public void A_steady_update_allocates_only_its_outcome()
    {
        var workload = new Workload("projects", 2_000);
        var market = new Market(workload.Document);
        Array.ForEach(workload.ApplicantUpdates(15_000), change => market.Apply(change));

        var wasteful = workload.ApplicantUpdates(3_000).Count(change =>
        {
            var start = GC.GetAllocatedBytesForCurrentThread();
            var outcome = market.Apply(change);
            var middle = GC.GetAllocatedBytesForCurrentThread();
            Copy(outcome);
            return middle - start > GC.GetAllocatedBytesForCurrentThread() - middle;
        });

        // A buffer may still grow, once in a long while.
        Assert.InRange(wasteful, 0, 15);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Outcome Copy(Outcome outcome) => new(
        outcome.Version,
        ImmutableArray.Create(outcome.Signature.AsSpan()),
        ImmutableArray.Create(outcome.Added.AsSpan()),
        ImmutableArray.Create(outcome.Removed.AsSpan()));
}
