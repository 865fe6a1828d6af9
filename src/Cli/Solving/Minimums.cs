using Rankmax.Cli.Terminal;
using Rankmax.Formats;

namespace Rankmax.Cli.Solving;

/// <summary>What there is to say about minimums: who is short, what they cost, and what run or close does about it.</summary>
internal static class Minimums
{
    // An offer is not worth a long wait. About a second of searching.
    private const long ArcsForAnOffer = 30_000_000;

    public static IEnumerable<string> Shortfalls(Allocation allocation) =>
        new[]
        {
            (Kind: "posts", Ids: allocation.Shortfalls.Select(one => one.Post).ToList()),
            (Kind: "groups", Ids: allocation.GroupShortfalls.Select(one => one.Group).ToList()),
            (Kind: "applicants", Ids: allocation.ApplicantShortfalls.Select(one => one.Applicant).ToList()),
        }.Where(some => some.Ids.Count > 0)
            .Select(some => $"{some.Kind} below their minimum: {some.Ids.Count}, such as {Ids.Quote(some.Ids[0])}.");

    /// <summary>Says so if people were sent to a post that they did not rank, to make up its minimum.</summary>
    public static string? Warning(Solution solution) => MadeUp(solution) is { Count: > 0 } posts
        ? $"a minimum is a firm demand, so --unranked last has filled {Prose.Quoted(posts, 3)} with people who did not rank "
            + $"{(posts.Count == 1 ? "it" : "them")}, which can cost somebody a first choice."
            + (solution.Closures is null ? " --run-or-close may close such a post instead." : "")
        : null;

    public static string Describe(ClosurePlan plan) =>
        (plan.Closed.IsEmpty ? "run or close: every post runs." : $"run or close: closed {Prose.Quoted(plan.Closed)}.")
        + (plan.Proved ? " No other choice is better." : " The search ended before it could prove that no other choice is better.");

    /// <summary>What <c>--run-or-close</c> would do, if a post is short or made up.</summary>
    public static string? Offer(Solution solution, Allocation allocation)
    {
        if (allocation.Shortfalls.IsEmpty && MadeUp(solution).Count == 0)
        {
            return null;
        }

        try
        {
            using var progress = new Progress("Checking whether closing posts would help");
            using var budget = new WorkBudget(ArcsForAnOffer).Enter();
            var plan = solution.Market.PlanClosures();
            if (plan.Closed.IsEmpty)
            {
                return "--run-or-close would close nothing, since it finds no closing that gives a better result.";
            }

            return solution.Market.Preview(plan.Changes.AsSpan(), outcome =>
            {
                var moved = outcome.Added.Concat(outcome.Removed).Select(pair => pair.Applicant).Distinct().Count();
                var (before, after) = (ObjectiveResult.Of(allocation), ObjectiveResult.Of(solution.Market.GetAllocation()));
                return $"--run-or-close would close {Prose.Quoted(plan.Closed)} and move {Prose.Count(moved, "applicant")}: "
                    + $"first choices {Step(one => one.Signature.FirstOrDefault())}, left out {Step(one => one.Unmatched)}, "
                    + $"seats below a minimum {Step(one => one.Shortfall)}.";

                string Step(Func<ObjectiveResult, long> count) => $"{Prose.Number(count(before))} -> {Prose.Number(count(after))}";
            });
        }
        catch (MarketException refusal) when (refusal.Error == MarketError.TooCostly)
        {
            return "--run-or-close closes posts so that the others reach their minimums.";
        }
    }

    private static List<string> MadeUp(Solution solution)
    {
        var (market, document) = (solution.Market, solution.Document);
        if (document.Unranked != Unranked.Last)
        {
            return [];
        }

        var pins = document.Applicants.SelectMany(one => one.Pinned, (one, post) => (one.Id, post)).ToHashSet();
        return [.. (document.Posts ?? []).Where(post => post.Minimum > 0 && IsMadeUp(post)).Select(post => post.Id)];

        bool IsMadeUp(Post post)
        {
            var pairs = market.PairsOfPost(post.Id);
            var willing = pairs.Count(pair => pair.Rank is not null || pins.Contains((pair.Applicant, pair.Post)));
            return willing < Math.Min(post.Minimum, pairs.Length);
        }
    }
}
