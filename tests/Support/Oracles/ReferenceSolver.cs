using System.Collections.Immutable;
using System.Numerics;

namespace Rankmax.Support;

/// <summary>An exact solver for every objective: the heaviest flow, by Bellman-Ford, under weights of any size.</summary>
public static class ReferenceSolver
{
    /// <summary>A best matching. Among the best, it keeps the most pairs of <paramref name="old"/>.</summary>
    public static ImmutableArray<Pair> Solve(MarketDocument market, IEnumerable<Pair>? old = null)
    {
        var network = new Network(MarketModel.WithoutPins(market));
        var held = (old ?? []).Select(pair => (pair.Applicant, pair.Post)).ToHashSet();

        // No matching has this many pairs, so one unit of a higher power outweighs all of the lower ones.
        var radix = new BigInteger(network.Pairs.Count + 2);
        int[] ranks = [.. network.Pairs.Select(edge => edge.Pair.Rank ?? 0).Distinct().Order()];
        var weights = ranks.Index().ToDictionary(rank => rank.Item, rank => radix * market.Objective switch
        {
            Objective.RankMaximal => BigInteger.Pow(radix, ranks.Length - 1 - rank.Index),
            Objective.Greedy => BigInteger.Pow(radix, ranks.Length) + BigInteger.Pow(radix, ranks.Length - 1 - rank.Index),
            Objective.Generous => BigInteger.Pow(radix, ranks.Length) - BigInteger.Pow(radix, rank.Index),
            _ => (radix * ranks[^1]) - rank.Item,
        });
        foreach (var (pair, arc) in network.Pairs)
        {
            arc.SetGain(weights[pair.Rank ?? 0] + (held.Contains((pair.Applicant, pair.Post)) ? 1 : 0));
        }

        var aboveAllPairs = radix * (weights.Values.DefaultIfEmpty().Max() + 1);
        network.MinimumSeats.ForEach(arc => arc.SetGain(aboveAllPairs));
        while (FindGainfulPath(network) is { } path)
        {
            Network.Augment(path);
        }

        return [.. MarketModel.PinsOf(market), .. network.Pairs.Where(edge => edge.Arc.CarriesFlow).Select(edge => edge.Pair)];
    }

    private static Arc?[]? FindGainfulPath(Network network)
    {
        var gains = new BigInteger[network.Leaving.Count];
        var entries = new Arc?[gains.Length];
        var waiting = new bool[gains.Length];
        var queue = new Queue<int>([Network.Source]);
        while (queue.TryDequeue(out var vertex))
        {
            waiting[vertex] = false;
            foreach (var arc in network.Leaving[vertex])
            {
                if (!arc.IsOpen || arc.Head == Network.Source)
                {
                    continue;
                }

                var gain = gains[vertex] + arc.Gain;
                if (entries[arc.Head] is null || gain > gains[arc.Head])
                {
                    (gains[arc.Head], entries[arc.Head]) = (gain, arc);
                    if (!waiting[arc.Head] && arc.Head != Network.Sink)
                    {
                        waiting[arc.Head] = true;
                        queue.Enqueue(arc.Head);
                    }
                }
            }
        }

        return gains[Network.Sink] > 0 ? entries : null;
    }
}
