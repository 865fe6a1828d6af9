namespace Rankmax.Bench;

/// <summary>The cases in which an update could cost as much as a solve, or grow dearer with time.</summary>
internal static class BadCases
{
    public static void WorstUpdate(Run run, string workload)
    {
        if (workload is not ("balanced" or "chain"))
        {
            Measure(run.Size, target: null);
            return;
        }

        // The chain goes up to the largest market allowed.
        var size = workload == "chain" ? Math.Min(run.Size * 10, Limits.Applicants) : run.Size;
        var small = Measure(size / 10, target: 5);
        run.Report.AtMost("worst at ten times the size (linear is 10)", Measure(size, target: 5) / small, 20);

        double Measure(int applicants, double? target)
        {
            var trial = run.Start(workload, applicants);
            var (solve, cost) = (trial.TimeSolve(), trial.TimeUpdates(trial.Workload.ApplicantUpdates, enough: 6_000));
            Report.Time($"solve at {trial.Document.Applicants.Length:N0}", solve);
            Report.Updates("applicant updates", cost);
            run.Report.AtMost("  worst, against our solve", cost.Worst / solve, target);
            run.Verify(trial);
            return cost.Worst;
        }
    }

    /// <summary>Everybody ranks all of 1,000 posts, which is as many pairs as projects has at its usual size.</summary>
    public static void ListsThatAgree(Run run, string workload)
    {
        var (small, large) = (run.Start(workload, 316), run.Start(workload, 1_000));
        var (user, solve) = (UserSolve.Time(large.Document), large.TimeSolve());
        Report.Time("a user's solve of 1,000 by 1,000", user);
        run.Report.AtMost("  against that of projects", user / UserSolve.Time(new Trial("projects", 100_000).Document), 3);
        Report.Time("solve of the loaded graph", solve);
        run.Report.AtMost("  against a tenth of the pairs", solve / small.TimeSolve(), 20);
        var cost = large.TimeUpdates(large.Workload.ApplicantUpdates, enough: 120);
        Report.Updates("applicant updates", cost);
        run.Report.AtMost("  worst, against a user's solve", cost.Worst / user, 1);
        run.Verify(large);
    }

    public static void Churn(Run run, string workload)
    {
        // All changes are drawn first and kept, so that only the market's memory can vary.
        var trial = run.Start(workload);
        var count = trial.Document.Applicants.Length / 12 * 12;
        var tenths = Enumerable.Range(0, 10).Select(_ => trial.Workload.ApplicantUpdates(count)).ToList();
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var (times, growths) = (new List<double>(10), new List<double>(10));
        foreach (var changes in tenths)
        {
            times.Add(Clock.Time(() => Array.ForEach(changes, change => trial.Market.Apply(change))) / count);
            growths.Add(GC.GetTotalMemory(forceFullCollection: true) - before);
            Report.Line(
                $"up to change {times.Count * count:N0}",
                $"mean {Clock.Print(times[^1])}, memory {growths[^1] / 1e6:+0.0;-0.0} MB");
        }

        run.Report.AtMost("mean of the last tenth, against the second", times[^1] / times[1], 1.5);
        run.Report.AtMost(
            "bytes a ranked pair gained since the second", (growths[^1] - growths[1]) / trial.Market.RankedPairCount, 1);
        run.Verify(trial);
        GC.KeepAlive(tenths);
    }

    public static void LargeBatches(Run run, string workload)
    {
        var trial = run.Start(workload);
        var twin = new Market(trial.Document);
        var whole = trial.TimeCreation();
        Report.Time("new Market, whole", whole);
        foreach (var share in new[] { 1_000, 100, 10, 3, 1 })
        {
            var changes = trial.Workload.ApplicantUpdates(Math.Max(1, trial.Document.Applicants.Length / share / 12) * 12);
            var solves = trial.Market.Work.Solves;
            var batch = Clock.Time(() => trial.Market.Apply(changes));
            var singly = Clock.Time(() => Array.ForEach(changes, change => twin.Apply(change)));
            var way = trial.Market.Work.Solves > solves ? "solve" : "update";
            Report.Line($"batch of {changes.Length:N0}", $"{Clock.Print(batch)} by {way}; one by one {Clock.Print(singly)}");
            run.Report.AtMost("  against one by one or new Market, if less", batch / Math.Min(whole, singly), target: null);
        }

        run.Verify(trial);
    }
}
