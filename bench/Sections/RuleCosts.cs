using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>What priorities, promises and run or close cost.</summary>
internal static class RuleCosts
{
    public static void Priorities(Run run, string workload)
    {
        static Applicant Ranked(Applicant one) => one with { Priority = 1 + (one.Id[^1] % 3) };
        var plain = run.Start(workload);
        var ranked = new Trial(workload, run.Size, adapt: market => market with { Applicants = [.. market.Applicants.Select(Ranked)] });
        var (without, with) = (plain.TimeUpdates(plain.Workload.ApplicantUpdates), ranked.TimeUpdates(count =>
            [.. ranked.Workload.ApplicantUpdates(count).Select(change => change is PutApplicant put ? new PutApplicant(Ranked(put.Applicant)) : change)]));
        Report.Updates("without priorities", without);
        Report.Updates("with three", with);
        run.Report.AtMost("  mean, against that without", with.Mean / without.Mean, 2);
    }

    public static void Promises(Run run, string workload)
    {
        var draft = run.Start(workload, objective: Objective.Greedy);
        var unpublished = draft.TimeUpdates(draft.Workload.ApplicantUpdates);
        Report.Updates("greedy, unpublished", unpublished);
        foreach (var (objective, protect, live) in new[]
        {
            (Objective.Greedy, Protect.NoWorse, false), (Objective.Greedy, Protect.NoWorse, true),
            (Objective.Greedy, Protect.Keep, true), (Objective.RankMaximal, Protect.NoWorse, true),
        })
        {
            var trial = new Trial(workload, run.Size, objective);
            Report.Time("the first publish", Clock.Time(() => trial.Market.Publish(protect, live)));
            var cost = trial.TimeUpdates(trial.Workload.ApplicantUpdates);
            Report.Updates($"{objective}, {protect}{(live ? ", live" : "")}", cost);
            run.Report.AtMost("  mean, against unpublished", cost.Mean / unpublished.Mean, 2);
        }
    }

    /// <summary>600 applicants rank five of 50 posts. The higher the minimum, the more posts must close.</summary>
    public static void RunOrClose(Run run, string _)
    {
        foreach (var (minimum, capacity, skew) in new[] { (8, 16, 2), (12, 20, 2), (15, 25, 2), (14, 18, 1), (20, 30, 1) })
        {
            var random = new Random(minimum);
            var document = new MarketDocument
            {
                Posts = [.. Enumerable.Range(0, 50).Select(post => new Post($"p{post}", capacity) { Minimum = minimum })],
                Applicants = [.. Enumerable.Range(0, 600).Select(one => new Applicant($"a{one}", [.. Enumerable.Range(0, 1_000)
                    .Select(_ => (int)(Math.Pow(random.NextDouble(), skew) * 50)).Distinct().Take(5)
                    .Select((post, place) => new Choice($"p{post}", place + 1))]))],
            };
            var (market, plan) = (new Market(document), default(ClosurePlan));
            var seconds = Clock.Time(() => plan = market.PlanClosures());
            var (ours, peer) = (market.Apply([.. plan!.Changes]).Signature[0], CpSatClosures.Solve(document, 10 * seconds));
            Report.Line(
                $"{minimum} to {capacity} seats, skew {skew}",
                $"{Clock.Print(seconds)}, {plan.Closed.Length} closed, {ours} first choices{(plan.Proved ? ", proved" : "")}; "
                    + $"CP-SAT {peer.FirstChoices}{(peer.Proved ? ", proved" : "")}");
            run.Report.Agreement("  no post is short", "0", $"{market.GetAllocation().Shortfalls.Length}");
            run.Report.AtLeast("  first choices beyond CP-SAT's", ours - peer.FirstChoices, 0);
        }
    }
}
