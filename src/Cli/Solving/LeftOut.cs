using Rankmax.Cli.Terminal;

namespace Rankmax.Cli.Solving;

/// <summary>Finds out whether rank-maximal has left out people whom another objective would place.</summary>
internal static class LeftOut
{
    public static string? Advice(Solution solution, Allocation allocation)
    {
        var document = solution.Document;
        if (allocation.Objective != Objective.RankMaximal || allocation.Unmatched.IsEmpty
            || allocation.Pairs.Length == document.Posts?.Sum(post => (long)post.Capacity))
        {
            return null;
        }

        using var progress = new Progress("Checking whether more could be placed");
        var (pairs, most) = (allocation.Pairs.Length, PairsUnderGreedy(solution.Market, document));
        const string Remedy = "--objective greedy does that, and rankmax compare shows what it costs.";
        return most <= pairs ? null
            : document.Applicants.All(applicant => applicant.Capacity <= 1)
                ? FormattableString.Invariant(
                    $"rank-maximal places {pairs:N0} applicants, but {most:N0} could be placed. {Remedy}")
                : FormattableString.Invariant($"rank-maximal fills {pairs:N0} seats, but {most:N0} could be filled. {Remedy}");
    }

    // Only promises, minimums and unranked posts can keep greedy from a largest matching, which is far quicker to find.
    private static int PairsUnderGreedy(Market market, MarketDocument document) =>
        market.PromiseCount > 0 || market.Unranked == Unranked.Last || document.Posts?.Any(post => post.Minimum > 0) == true
            ? market.Preview([new PutObjective(Objective.Greedy)], _ => market.PairCount)
            : market.CountMostPairs();
}
