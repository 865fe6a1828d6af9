using System.Collections.Immutable;
using Rankmax.Cli.Terminal;

namespace Rankmax.Cli.Solving;

/// <summary>Finds out whether rank-maximal has left out people whom another objective would place.</summary>
internal static class LeftOut
{
    public static string? Advice(Allocation allocation, MarketDocument document)
    {
        if (allocation.Objective != Objective.RankMaximal || allocation.Unmatched.IsEmpty
            || allocation.Pairs.Length == document.Posts?.Sum(post => (long)post.Capacity))
        {
            return null;
        }

        // With every rank 1 the best matching is a largest one, and a single stage finds it.
        using var progress = new Progress("Checking whether more could be placed");
        var indifferent = ImmutableArray.CreateRange(document.Applicants, applicant => applicant with
        {
            Ranks = ImmutableArray.CreateRange(applicant.Ranks, choice => choice with { Rank = 1 }),
        });
        var (pairs, most) = (allocation.Pairs.Length, new Market(document with { Applicants = indifferent }).PairCount);
        const string Remedy = "--objective greedy does that, and rankmax compare shows what it costs.";
        return most == pairs ? null
            : document.Applicants.All(applicant => applicant.Capacity <= 1)
                ? FormattableString.Invariant(
                    $"rank-maximal places {pairs:N0} applicants, but {most:N0} could be placed. {Remedy}")
                : FormattableString.Invariant($"rank-maximal fills {pairs:N0} seats, but {most:N0} could be filled. {Remedy}");
    }
}
