using System.Text.Json.Serialization;

namespace Rankmax.Formats;

/// <summary>How good one objective's matching is.</summary>
/// <param name="Objective">The objective.</param>
/// <param name="Signature">How many pairs have rank 1, rank 2, and so on.</param>
/// <param name="Pairs">How many pairs there are, pins included.</param>
/// <param name="Unmatched">How many applicants have no pair.</param>
/// <param name="RankSum">The sum of the pairs' ranks.</param>
/// <param name="WorstRank">The worst rank of any pair, or 0.</param>
/// <param name="Shortfall">How many seats below a minimum stay empty.</param>
public sealed record ObjectiveResult(
    Objective Objective, ImmutableArray<int> Signature, int Pairs, int Unmatched, long RankSum, int WorstRank, long Shortfall)
{
    /// <summary>How many applicants would have other posts than they were told. Null if nobody was told.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Moved { get; init; }

    /// <summary>How many posts are closed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Closed { get; init; }

    /// <summary>Sums up an allocation.</summary>
    public static ObjectiveResult Of(Allocation allocation) => new(
        allocation.Objective,
        allocation.Signature,
        allocation.Pairs.Length,
        allocation.Unmatched.Length,
        allocation.Pairs.Sum(pair => (long)(pair.Rank ?? 0)),
        allocation.Signature.Length,
        allocation.Shortfalls.Sum(one => (long)one.Missing) + allocation.ApplicantShortfalls.Sum(one => (long)one.Missing)
            + allocation.GroupShortfalls.Sum(one => (long)one.Missing));
}

/// <summary>What each objective gives on one market.</summary>
/// <param name="Applicants">How many applicants the market has.</param>
/// <param name="Objectives">One result for each objective, rank-maximal first.</param>
public sealed record Comparison(int Applicants, ImmutableArray<ObjectiveResult> Objectives)
{
    /// <summary>
    /// What a change to each objective would make of a market as it stands. Matchings that tie under <c>min-cost</c> differ in
    /// their signatures, so a fresh solve might give another. The market ends as it was.
    /// </summary>
    public static Comparison Of(Market market, CancellationToken cancellation = default)
    {
        return new Comparison(market.ApplicantCount, [.. Enum.GetValues<Objective>().Select(Choose)]);

        ObjectiveResult Choose(Objective objective)
        {
            cancellation.ThrowIfCancellationRequested();
            return ObjectiveResult.Of(objective == market.Objective
                ? market.GetAllocation()
                : market.Preview([new PutObjective(objective)], _ => market.GetAllocation()));
        }
    }

    /// <summary>Solves a market once for each objective.</summary>
    /// <exception cref="MarketException">The document is not a valid market.</exception>
    public static Comparison Of(MarketDocument document, CancellationToken cancellation = default)
    {
        return new Comparison(document.Applicants.Length, [.. Enum.GetValues<Objective>().Select(Solve)]);

        ObjectiveResult Solve(Objective objective)
        {
            cancellation.ThrowIfCancellationRequested();
            return ObjectiveResult.Of(new Market(document with { Objective = objective }).GetAllocation());
        }
    }
}
