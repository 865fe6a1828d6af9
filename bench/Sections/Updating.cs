using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>The cost of ordinary updates.</summary>
internal static class Updating
{
    public static void AgainstPeer(Run run, string workload)
    {
        var trial = run.Start(workload);
        var (solve, peer) = (trial.TimeSolve(), run.TimePeer(trial));
        Report.Time("our solve", solve);
        Measure("applicant", trial.Workload.ApplicantUpdates, workload switch
        {
            "projects" or "supervised" => 100_000,
            "courses" => 30_000,
            "ties" => 15_000,
            _ => null,
        });
        Measure("post", trial.Workload.PostUpdates, target: null);
        Measure("edge", trial.Workload.EdgeUpdates, target: null);
        run.Verify(trial);

        void Measure(string kind, Func<int, Change[]> draw, double? target)
        {
            var cost = trial.TimeUpdates(draw);
            Report.Updates($"{kind} updates", cost);
            run.Report.AtLeast("  mean, times faster than the peer", peer / cost.Mean, target);
            run.Report.AtLeast("  mean, times faster than our solve", solve / cost.Mean, target: null);
        }
    }

    public static void Locality(Run run, string workload)
    {
        var small = ArcsRead(1_000);
        run.Report.AtMost($"arcs read at {run.Size:N0}, against 1,000", ArcsRead(run.Size) / small, 1.5);

        double ArcsRead(int size)
        {
            var trial = run.Start(workload, size);
            var cost = trial.TimeUpdates(trial.Workload.ApplicantUpdates);
            Report.Updates($"updates at {size:N0}", cost);
            return cost.ArcsRead;
        }
    }

    public static void OtherObjectives(Run run, string workload)
    {
        foreach (var objective in new[] { Objective.Greedy, Objective.Generous, Objective.MinCost })
        {
            var trial = run.Start(workload, objective: objective);
            var solve = TimeSolveBesideBaseline(run, $"{objective}", trial.Document);
            run.Report.AtLeast("  times faster than the peer", run.TimePeer(trial) / solve, objective == Objective.MinCost ? 3 : null);
            TimeUpdatesBesideBaseline(run, $"{objective} updates", trial);
            run.Verify(trial);
        }

        if (workload == "courses")
        {
            var trial = new Trial(workload, run.Size, adapt: market =>
                market with { Posts = [.. MarketModel.PostsOf(market).Select(post => post with { Minimum = post.Capacity * 6 / 10 })] });
            TimeSolveBesideBaseline(run, "minimums of 60%", trial.Document);
            TimeUpdatesBesideBaseline(run, "updates with minimums", trial);
        }
    }

    public static void Explaining(Run run, string workload)
    {
        var trial = run.Start(workload);
        var update = trial.TimeUpdates(trial.Workload.ApplicantUpdates).Mean;
        var asked = trial.Workload.Current.Applicants.Where((_, index) => index % 100 == 0).Take(200).ToList();
        Clock.WarmUp(() => asked[..((asked.Count / 4) + 1)].ForEach(applicant => trial.Market.ExplainApplicant(applicant.Id)));
        var seconds = Clock.Time(() => asked.ForEach(applicant => trial.Market.ExplainApplicant(applicant.Id)));
        Report.Time("a mean update", update);
        Report.Time("explaining one applicant", seconds / asked.Count);
        run.Report.AtMost("  in a user's solves", seconds / asked.Count / UserSolve.Time(trial.Document), 2);
        run.Report.AtMost("  in solves of the loaded graph", seconds / asked.Count / trial.TimeSolve(), target: null);
        run.Verify(trial);
    }

    public static void Agreement(Run run, string workload)
    {
        foreach (var objective in
            Trial.HasDeepLists(workload) ? [Objective.RankMaximal] : new[] { Objective.RankMaximal, Objective.MinCost })
        {
            var trial = new Trial(workload, run.Size, objective);
            Report.Line("objective", $"{objective}");
            run.TimePeer(trial);
            trial.UpdateInEveryWay(120);
            run.Verify(trial);
        }
    }

    private static double TimeSolveBesideBaseline(Run run, string what, MarketDocument market)
    {
        var solve = UserSolve.Time(market);
        Report.Time($"{what}: a user's solve", solve);
        run.Report.AtLeast("  times faster than the baseline", run.Baseline is { } baseline ? UserSolve.Time(market, baseline) / solve : null, 3);
        return solve;
    }

    // Both programs get the same changes in a new process: about three seconds' worth, so that the warm-up is a small part.
    private static void TimeUpdatesBesideBaseline(Run run, string what, Trial trial)
    {
        var (market, cost) = (trial.Document, trial.TimeUpdates(trial.Workload.ApplicantUpdates));
        Report.Updates(what, cost);
        if (run.Baseline is { } baseline)
        {
            var changes = new Workload(trial.Workload.Name, market.Applicants.Length).ApplicantUpdates((int)(3 / cost.Mean) + 1);
            run.Report.AtLeast(
                "  times faster than the baseline", UserSolve.TimeUpdates(market, changes, baseline) / UserSolve.TimeUpdates(market, changes), 3);
        }
    }
}
