using System.Collections.Immutable;
using Rankmax.Support;

namespace Rankmax.Matching.Tests;

/// <summary>Tries every matching of a tiny market, and orders them by the objectives' definitions.</summary>
internal static class BruteForce
{
    public static List<ImmutableArray<Pair>> AllMatchings(MarketDocument market)
    {
        List<ImmutableArray<Pair>> matchings = [[.. MarketModel.PinsOf(market)]];
        foreach (var edge in MarketModel.AllowedOf(market))
        {
            matchings.AddRange(
                [.. matchings.Select(pairs => pairs.Add(edge)).Where(pairs => !Matchings.FindFaults(market, pairs).Any())]);
        }

        return matchings;
    }

    public static List<ImmutableArray<Pair>> BestMatchings(MarketDocument market)
    {
        var matchings = AllMatchings(market);
        var scores = matchings.ConvertAll(pairs => new Score(market, pairs));
        var best = scores.Max(Score.Order);
        return [.. matchings.Where((_, index) => Score.Order.Compare(scores[index], best) == 0)];
    }
}
