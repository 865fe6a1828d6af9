using System.Collections.Immutable;
using Rankmax.Support;

namespace Rankmax.Matching.Tests;

/// <summary>Tries every matching of a tiny market, and orders them by the objectives' definitions.</summary>
internal static class BruteForce
{
    public static Comparer<int[]> Order { get; } =
        Comparer<int[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));

    public static List<ImmutableArray<Pair>> AllMatchings(MarketDocument market)
    {
        List<ImmutableArray<Pair>> matchings = [[.. MarketModel.PinsOf(market)]];
        foreach (var edge in MarketModel.EdgesOf(market))
        {
            matchings.AddRange(
                [.. matchings.Select(pairs => pairs.Add(edge)).Where(pairs => !Matchings.FindFaults(market, pairs).Any())]);
        }

        return matchings;
    }

    public static List<ImmutableArray<Pair>> BestMatchings(MarketDocument market)
    {
        var matchings = AllMatchings(market);
        var best = matchings.Select(pairs => Score(market, pairs)).Max(Order);
        return matchings.FindAll(pairs => Score(market, pairs).SequenceEqual(best));
    }

    public static int[] Score(MarketDocument market, ImmutableArray<Pair> pairs)
    {
        var seats = MarketModel.PostsOf(market).Sum(post => Math.Min(post.Minimum, pairs.Count(pair => pair.Post == post.Id)));
        var counts = Enumerable.Range(1, StageHistory.CountStages(market)).Select(rank => pairs.Count(pair => pair.Rank == rank));
        return market.Objective switch
        {
            Objective.RankMaximal => [seats, .. counts],
            Objective.Greedy => [seats, pairs.Length, .. counts],
            Objective.Generous => [seats, pairs.Length, .. counts.Reverse().Select(count => -count)],
            _ => [seats, pairs.Length, -pairs.Sum(pair => pair.Rank ?? 0)],
        };
    }
}
