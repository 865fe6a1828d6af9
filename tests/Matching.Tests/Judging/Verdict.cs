using System.Collections.Immutable;
using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

/// <summary>Compares what a market says with what the oracles say.</summary>
internal static class Verdict
{
    /// <summary>Unlike <c>Assert.Equal</c>, it says what was compared, and prints both sides whole.</summary>
    public static void Same<T>(T right, T given, string what)
    {
        if (!EqualityComparer<T>.Default.Equals(right, given))
        {
            Assert.Fail($"{what}\nright: {right}\ngiven: {given}");
        }
    }

    /// <summary>Checks that the pairs are feasible and best, and keep as many of the old ones as can be.</summary>
    public static ImmutableArray<Pair> JudgeAllocation(MarketDocument model, Allocation allocation, ImmutableArray<Pair> old)
    {
        var pairs = allocation.Pairs;
        var best = ReferenceSolver.Solve(model, old);
        var both = $"\nbest pairs: {Print(best)}\ngiven pairs: {Print(pairs)}";
        Same("", string.Join("; ", Matchings.FindFaults(model, allocation)), "faults" + both);
        Same("", Print(new Promises(model).BrokenBy(pairs)), "safe promises broken" + both);
        Same(Matchings.ValueOf(model, best), Matchings.ValueOf(model, pairs), "value" + both);
        Same(Matchings.Except(old, best).Length, Matchings.Except(old, pairs).Length, "old pairs lost" + both);
        return pairs;
    }

    public static void JudgeCounts(MarketDocument model, Market market, ImmutableArray<Pair> pairs)
    {
        Same(
            (model.Objective, Print(Matchings.SignatureOf(pairs))),
            (market.Objective, Print(market.Signature)),
            "objective and signature");
        Same(
            (model.Applicants.Length, MarketModel.PostsOf(model).Length, model.Groups.Length, pairs.Length),
            (market.ApplicantCount, market.PostCount, market.GroupCount, market.PairCount),
            "counts of applicants, posts, groups and pairs");
        Same(MarketModel.AllowedOf(model).Count() + model.Applicants.Sum(one => one.Excluded.Length), market.RankedPairCount, "ranked pairs");
        Same(
            (model.Unranked, model.Balance, model.Protect ?? Protect.None, model.Promised?.Length ?? 0),
            (market.Unranked, market.Balance, market.Protect, market.PromiseCount),
            "rules and promises");
    }

    public static void JudgeStages(MarketDocument model, Market market)
    {
        if (!MarketModel.HasStages(model))
        {
            Same(MarketError.DoesNotApply, Assert.Throws<MarketException>(() => market.Stages).Error, "asking for stages");
            return;
        }

        var right = MarketModel.IsBipartite(model) ? Irving.Run(model) : CapacitatedIrving.Run(model);
        var stages = market.Stages;
        Same(StageHistory.CountStages(model), stages.Count, "number of stages");
        foreach (var number in StagesWorthReading(model))
        {
            var (stage, given) = (right.Get(number), stages.Get(number));
            Same(Portrait(stage), Portrait(given), $"stage {number}");
            Same(Math.Min(number, stages.Count), Math.Min(given.Number, stages.Count), "the stage's number");
            Assert.True(
                stage.Applicants.All(v => stages.LabelOfApplicant(v.Key, number) == v.Value),
                $"LabelOfApplicant, stage {number}");
            Assert.True(stage.Posts.All(v => stages.LabelOfPost(v.Key, number) == v.Value), $"LabelOfPost, stage {number}");
        }

        foreach (var (id, labels) in right.Applicants)
        {
            Same(StageHistory.ClosingOf(labels), stages.ClosingOfApplicant(id), $"closing of applicant {id}");
        }

        foreach (var (id, labels) in right.Posts)
        {
            Same(StageHistory.ClosingOf(labels), stages.ClosingOfPost(id), $"closing of post {id}");
        }

        foreach (var (edge, deletion) in right.Deletions)
        {
            Same(deletion, stages.DeletionOf(edge.Applicant, edge.Post), $"deletion of {edge.Applicant}-{edge.Post}");
        }
    }

    /// <summary>All that a caller can see of a market, in the market's own order.</summary>
    public static string Portrait(Market market)
    {
        var (document, allocation) = (market.GetDocument(), market.GetAllocation());
        return string.Join('\n', [
            $"version {market.Version}, {market.Objective}, {Print(market.Signature)}, {market.RankedPairCount} ranked",
            $"{market.Unranked}, {market.Balance}, {market.Protect}, {market.IsLive}, {Print(market.GetPromises())}",
            string.Join(' ', document.Groups.Select(Print)),
            string.Join(' ', MarketModel.PostsOf(document).Select(Print)),
            .. document.Applicants.Select(Print),
            Print(allocation.Pairs),
            .. MarketModel.HasStages(document)
                ? StagesWorthReading(document).Select(number => Portrait(market.Stages.Get(number)))
                : []]);
    }

    public static string Portrait(Outcome outcome) =>
        $"version {outcome.Version}, {Print(outcome.Signature)}, added {Print(outcome.Added)}, removed {Print(outcome.Removed)}";

    public static string Portrait(Stage stage) =>
        $"{Portrait(stage.Applicants)} | {Portrait(stage.Posts)} | {Print(stage.Edges)}";

    public static string Portrait(IEnumerable<KeyValuePair<string, Label>> labels) =>
        Sorted(labels.Select(label => $"{label.Key}={label.Value.ToString()[0]}"));

    // Every stage that adds an edge, and both ends of each run of stages that add none.
    private static IEnumerable<int> StagesWorthReading(MarketDocument model) => MarketModel.EdgesOf(model)
        .Select(edge => edge.Rank ?? 1).Append(1).Distinct()
        .SelectMany(rank => new[] { Math.Max(1, rank - 1), rank, rank + 1 }).Distinct().Order();
}
