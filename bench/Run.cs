using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>One part of the benchmark, with the workloads that it runs on unless others are named.</summary>
internal sealed record Section(string Name, string[] Workloads, Action<Run, string> Measure);

/// <summary>The settings of one run, and what its sections share.</summary>
internal sealed class Run(int size, bool usesPeer, string plotFolder, string? baseline)
{
    private readonly HashSet<(string, Objective)> warm = [];
    private readonly Dictionary<(string, int, Objective), double> peerSolves = [];

    public int Size => size;
    public string PlotFolder => plotFolder;

    /// <summary>The executable of an earlier release, to time beside this one.</summary>
    public string? Baseline => baseline;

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

    /// <summary>The fastest peer's solve of a market that has had no update. It checks that each agrees with ours.</summary>
    public double? TimePeer(Trial trial)
    {
        var key = (trial.Workload.Name, trial.Document.Applicants.Length, trial.Document.Objective);
        if (HasPeer(trial) && !peerSolves.ContainsKey(key))
        {
            var times = TimePeers(trial.Document, trial.Market.GetAllocation().Pairs).ToList();
            times.ForEach(peer => Report.Time(peer.Name, peer.Seconds));
            peerSolves[key] = times.Min(peer => peer.Seconds);
        }

        return HasPeer(trial) ? peerSolves[key] : null;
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

    private IEnumerable<(string Name, double Seconds)> TimePeers(MarketDocument market, IReadOnlyCollection<Pair> ours)
    {
        using var flow = new OrToolsFlow(market);
        yield return ("OR-Tools' MinCostFlow", Clock.Time(flow.Solve));
        Report.Agreement("solve agrees with OR-Tools", Matchings.ValueOf(market, flow.GetPairs()), Matchings.ValueOf(market, ours));
        if (!Lemon.IsInstalled)
        {
            Report.Line("LEMON", "left out: it needs g++ and liblemon-dev");
            yield break;
        }

        var lemon = new Lemon(market);
        foreach (var (name, seconds, cost) in lemon.Solve())
        {
            Report.Agreement($"solve agrees with {name}", $"{cost}", $"{lemon.CostOf(ours)}");
            yield return (name, seconds);
        }
    }

    // Deep lists overflow OR-Tools' weights, and the markets of ten times the size are there to time our own engine.
    private bool HasPeer(Trial trial) =>
        usesPeer
        && trial.Document.Objective is Objective.RankMaximal or Objective.MinCost
        && !Trial.HasDeepLists(trial.Workload.Name)
        && trial.Document.Applicants.Length <= size;

    private static void WarmUp(string workload, Objective objective) => Clock.WarmUp(() =>
    {
        var trial = new Trial(workload, Trial.HasDeepLists(workload) ? 100 : 2_000, objective);
        for (var solve = 0; solve < 32; solve++)
        {
            new Market(trial.Document).SolveAgain();
        }

        trial.UpdateInEveryWay(240);
    });
}
