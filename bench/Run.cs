using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>One part of the benchmark, with the workloads that it runs on unless others are named.</summary>
internal sealed record Section(string Name, string[] Workloads, Action<Run, string> Measure);

/// <summary>The settings of one run, and what its sections share.</summary>
internal sealed class Run(int size, bool usesPeer, string plotFolder)
{
    private readonly HashSet<(string, Objective)> warm = [];
    private readonly Dictionary<(string, int, Objective), (double Seconds, string Value)> peerSolves = [];

    public int Size => size;
    public string PlotFolder => plotFolder;
    public Report Report { get; } = new();

    /// <summary>A solved market, on code that the JIT has already optimised.</summary>
    public Trial Start(string workload, int? applicants = null, Objective objective = Objective.RankMaximal)
    {
        if (warm.Add((workload, objective)))
        {
            WarmUp(workload, objective);
        }

        return new(workload, applicants ?? size, objective);
    }

    /// <summary>Times OR-Tools' <c>Solve</c> on a market that has had no update, and checks that both agree.</summary>
    public double? TimePeer(Trial trial)
    {
        if (!HasPeer(trial))
        {
            return null;
        }

        var key = (trial.Workload.Name, trial.Document.Applicants.Length, trial.Document.Objective);
        if (!peerSolves.TryGetValue(key, out var solve))
        {
            solve.Seconds = Clock.Median(() =>
            {
                using var peer = new OrToolsFlow(trial.Document);
                var seconds = Clock.Time(peer.Solve);
                solve.Value = Matchings.ValueOf(trial.Document, peer.GetPairs());
                return seconds;
            });
            peerSolves[key] = solve;
        }

        Report.Agreement(
            "solve agrees with OR-Tools", solve.Value, Matchings.ValueOf(trial.Document, trial.Market.GetAllocation().Pairs));
        return solve.Seconds;
    }

    /// <summary>Checks an updated market against a solve of what it should have become.</summary>
    public void Verify(Trial trial)
    {
        var model = trial.Workload.Current with { Objective = trial.Document.Objective };
        var (judge, best) = HasPeer(trial)
            ? ("OR-Tools", OrToolsFlow.Solve(model))
            : ("our solve", new Market(model).GetAllocation().Pairs);
        var allocation = trial.Market.GetAllocation();
        Report.Agreement(
            $"updates agree with {judge}",
            Matchings.ValueOf(model, best),
            Matchings.FindFaults(model, allocation).FirstOrDefault() ?? Matchings.ValueOf(model, allocation.Pairs));
    }

    // Deep lists overflow OR-Tools' weights, and the markets of ten times the size are there to time our own engine.
    private bool HasPeer(Trial trial) =>
        usesPeer
        && trial.Document.Objective is Objective.RankMaximal or Objective.MinCost
        && trial.Workload.Name != "deep"
        && trial.Document.Applicants.Length <= size;

    private static void WarmUp(string workload, Objective objective) => Clock.WarmUp(() =>
    {
        var trial = new Trial(workload, workload == "deep" ? 200 : 2_000, objective);
        for (var solve = 0; solve < 32; solve++)
        {
            new Market(trial.Document).SolveAgain();
        }

        trial.UpdateInEveryWay(240);
    });
}
