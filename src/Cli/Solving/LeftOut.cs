using System.Collections.Immutable;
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

    private static int PairsUnderGreedy(Market market, MarketDocument document)
    {
        if (market.PromiseCount > 0 || market.Unranked == Unranked.Last)
        {
            return market.Preview([new PutObjective(Objective.Greedy)], _ => market.PairCount);
        }

        // With every rank 1 the best matching is a largest one, and a single stage finds it.
        var indifferent = ImmutableArray.CreateRange(document.Applicants, applicant => applicant with
        {
            Ranks = ImmutableArray.CreateRange(applicant.Ranks, choice => choice with { Rank = 1 }),
            Priority = null,
        });
        return new Market(document with { Applicants = indifferent, Balance = Balance.None }).PairCount;
    }
}
