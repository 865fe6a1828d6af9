using System.Collections.Immutable;

namespace Rankmax;

/// <summary>How many edges there are of each rank.</summary>
internal sealed class Tally
{
    private int[] counts = [];

    public int Total { get; private set; }

    /// <summary>The worst rank that has any, or 0.</summary>
    public int Worst { get; private set; }

    public int this[int rank] => rank <= Worst && rank < counts.Length ? counts[rank] : 0;

    public void Add(int rank, int amount)
    {
        if (rank >= counts.Length)
        {
            Array.Resize(ref counts, 2 * (rank + 1));
        }

        counts[rank] += amount;
        Total += amount;
        Worst = Math.Max(Worst, rank);
        while (Worst > 0 && counts[Worst] == 0)
        {
            Worst--;
        }
    }

    public void Clear()
    {
        Array.Clear(counts);
        (Total, Worst) = (0, 0);
    }

    /// <summary>How many have this rank or a better one.</summary>
    public int Through(int rank)
    {
        var sum = 0;
        for (var better = 1; better <= Math.Min(rank, Worst); better++)
        {
            sum += counts[better];
        }

        return sum;
    }

    /// <summary>The first rank through which there are so many.</summary>
    public int RankReaching(int amount)
    {
        if (amount > Total)
        {
            return Vertex.Never;
        }

        var rank = 0;
        while (amount > 0)
        {
            amount -= counts[++rank];
        }

        return rank;
    }

    public ImmutableArray<int> ToSignature() => Worst == 0 ? [] : ImmutableArray.Create(counts, 1, Worst);
}
