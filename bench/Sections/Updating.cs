namespace Rankmax.Bench;

/// <summary>The cost of ordinary updates.</summary>
internal static class Updating
{
    public static void AgainstPeer(Run run, string workload)
    {
        var trial = run.Start(workload);
        var (solve, peer) = (trial.TimeSolve(), run.TimePeer(trial));
        Report.Time("our solve", solve);
        Report.Time("OR-Tools' Solve", peer);
        Measure("applicant", trial.Workload.ApplicantUpdates, workload switch
        {
            "projects" or "supervised" => 100_000,
            "courses" or "ties" => 10_000,
            _ => null,
        });
        Measure("post", trial.Workload.PostUpdates, target: null);
        Measure("edge", trial.Workload.EdgeUpdates, target: null);
        run.Verify(trial);

        void Measure(string kind, Func<int, Change[]> draw, double? target)
        {
            var cost = trial.TimeUpdates(draw);
            Report.Updates($"{kind} updates", cost);
            run.Report.AtLeast("  mean, times faster than OR-Tools", peer / cost.Mean, target);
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
            var solve = trial.TimeSolve();
            Report.Time($"{objective} solve", solve);
            run.Report.AtLeast("  times faster than OR-Tools", run.TimePeer(trial) / solve, 1);
            var cost = trial.TimeUpdates(trial.Workload.ApplicantUpdates);
            Report.Updates($"{objective} updates", cost);
            run.Report.AtLeast("  mean, times faster than our solve", solve / cost.Mean, 100);
            run.Verify(trial);
        }
    }

    /// <summary>A choice that is not held costs an update and its rollback.</summary>
    public static void Explaining(Run run, string workload)
    {
        var trial = run.Start(workload);
        var update = trial.TimeUpdates(trial.Workload.ApplicantUpdates).Mean;
        var asked = trial.Workload.Current.Applicants.Where((_, index) => index % 100 == 0).ToList();
        Clock.WarmUp(() => asked[..Math.Min(asked.Count, 50)].ForEach(applicant => trial.Market.ExplainApplicant(applicant.Id)));
        var seconds = Clock.Time(() => asked.ForEach(applicant => trial.Market.ExplainApplicant(applicant.Id)));
        Report.Time("a mean update", update);
        Report.Time("explaining one applicant", seconds / asked.Count);
        run.Report.AtMost("one choice, against one update", seconds / asked.Sum(applicant => applicant.Ranks.Length) / update, 2);
        run.Verify(trial);
    }

    public static void Agreement(Run run, string workload)
    {
        foreach (var objective in
            workload == "deep" ? [Objective.RankMaximal] : new[] { Objective.RankMaximal, Objective.MinCost })
        {
            var trial = new Trial(workload, run.Size, objective);
            Report.Line("objective", $"{objective}");
            run.TimePeer(trial);
            trial.UpdateInEveryWay(120);
            run.Verify(trial);
        }
    }
}
