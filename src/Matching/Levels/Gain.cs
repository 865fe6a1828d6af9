using System.Collections.Immutable;

namespace Rankmax;

/// <summary>How a matching differs from an earlier one.</summary>
/// <param name="Weight">By how much it is better at each level.</param>
/// <param name="Ranks">More pairs of rank 1, of rank 2, and so on, without trailing zeros.</param>
/// <param name="Unranked">More unranked pairs.</param>
internal sealed record Gain(Term[] Weight, ImmutableArray<int> Ranks, int Unranked)
{
    public int Sign => Cost.Sign(Weight);

    /// <summary>More pairs of any kind.</summary>
    public int Pairs => Ranks.Sum() + Unranked;

    /// <summary>Weighs some moves. The network holds the matching before them, or the one after them.</summary>
    public static Gain Of(IReadOnlyList<Move> moves, Network network, Weights weights, bool areMade)
    {
        var (totals, loads) = (new SortedDictionary<int, long>(), new Dictionary<int, int>());
        var ranks = new int[moves.Select(move => move.Rank).DefaultIfEmpty().Max() + 1];
        foreach (var (applicant, post, rank, sign) in moves)
        {
            Add(weights.OfEdge(applicant, post, rank), sign);
            ranks[rank] += sign;
            foreach (var vertex in (ReadOnlySpan<int>)[applicant, post, network[post].Group])
            {
                loads[vertex] = loads.GetValueOrDefault(vertex) + sign;
            }
        }

        loads.Remove(Vertex.Hub);
        foreach (var (vertex, more) in loads)
        {
            var fewest = Math.Min(network[vertex].Load, network[vertex].Load + (areMade ? -more : more));
            for (var seat = fewest + 1; seat <= fewest + Math.Abs(more); seat++)
            {
                Add(weights.OfSeat(vertex, seat), Math.Sign(more));
            }
        }

        return new Gain(
            [.. totals.Where(total => total.Value != 0).Select(total => new Term(total.Key, total.Value))],
            [.. ranks.AsSpan(1).TrimEnd(0)],
            ranks[0]);

        void Add(ReadOnlySpan<Term> weight, int sign)
        {
            foreach (var term in weight)
            {
                totals[term.Level] = totals.GetValueOrDefault(term.Level) + (sign * term.Value);
            }
        }
    }

    /// <summary>By how much it is better at one level.</summary>
    public long At(int level) => Weight.Where(term => term.Level == level).Sum(term => term.Value);
}
