using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>How many things there are of each grade, rank or priority.</summary>
internal sealed class Tally
{
    private int[] counts = [];

    public int Total { get; private set; }

    /// <summary>The worst grade that has any, or 0.</summary>
    public int Worst { get; private set; }

    public int this[int grade] => grade <= Worst && grade < counts.Length ? counts[grade] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int grade, int amount)
    {
        if (grade >= counts.Length)
        {
            Array.Resize(ref counts, 2 * (grade + 1));
        }

        counts[grade] += amount;
        Total += amount;
        Worst = Math.Max(Worst, grade);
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

    /// <summary>How many have this grade or a better one.</summary>
    public int Through(int grade)
    {
        var sum = 0;
        for (var better = 1; better <= Math.Min(grade, Worst); better++)
        {
            sum += counts[better];
        }

        return sum;
    }

    /// <summary>The first grade through which there are so many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GradeReaching(int amount)
    {
        if (amount > Total)
        {
            return Vertex.Never;
        }

        var grade = 0;
        while (amount > 0)
        {
            amount -= counts[++grade];
        }

        return grade;
    }
}
