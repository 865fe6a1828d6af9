namespace Rankmax;

/// <summary>A cost's value at one level, packed so that terms sort by level. The value is never 0.</summary>
internal readonly record struct Term(long Bits)
{
    /// <summary>Greater than any level.</summary>
    public const int NoLevel = (1 << 22) - 1;

    private const int ValueBits = 41;
    private const long Zero = 1L << (ValueBits - 1);

    public Term(int level, long value)
        : this(((long)level << ValueBits) + Zero + value)
    {
    }

    public int Level => (int)(Bits >> ValueBits);

    public long Value => (Bits & ((2 * Zero) - 1)) - Zero;
}

/// <summary>
/// Arithmetic on weights, prices and distances. Each has a whole number at every level, and the first level at which two differ
/// decides which is greater. Most are 0, so each is a sorted list of its other terms, however many levels there are.
/// </summary>
internal static class Cost
{
    public static Comparer<Term[]> Order { get; } = Comparer<Term[]>.Create((left, right) => Compare(left, right));

    public static int Sign(ReadOnlySpan<Term> cost) => cost.IsEmpty ? 0 : Math.Sign(cost[0].Value);

    public static int Compare(ReadOnlySpan<Term> left, ReadOnlySpan<Term> right)
    {
        var index = 0;
        while (index < left.Length && index < right.Length && left[index].Bits == right[index].Bits)
        {
            index++;
        }

        var (leftLevel, rightLevel) = (LevelAt(left, index), LevelAt(right, index));
        return leftLevel < rightLevel ? Math.Sign(left[index].Value)
            : rightLevel < leftLevel ? -Math.Sign(right[index].Value)
            : leftLevel == Term.NoLevel ? 0
            : left[index].Bits.CompareTo(right[index].Bits);
    }

    /// <summary>The sign of the first cost plus the second, minus the third.</summary>
    public static int SignOf(ReadOnlySpan<Term> first, ReadOnlySpan<Term> second, ReadOnlySpan<Term> minus) =>
        Math.Sign(LeadOf(first, second, minus).Value);

    /// <summary>The first term of that sum, for which it reads no further. If the sum is 0, so is the value.</summary>
    public static Term LeadOf(ReadOnlySpan<Term> first, ReadOnlySpan<Term> second, ReadOnlySpan<Term> minus)
    {
        for (int a = 0, b = 0, c = 0; ;)
        {
            var (atFirst, atSecond, atMinus) = (LevelAt(first, a), LevelAt(second, b), LevelAt(minus, c));
            var level = Math.Min(atFirst, Math.Min(atSecond, atMinus));
            if (level == Term.NoLevel)
            {
                return new Term(level, 0);
            }

            var sum = (atFirst == level ? first[a++].Value : 0) + (atSecond == level ? second[b++].Value : 0)
                - (atMinus == level ? minus[c++].Value : 0);
            if (sum != 0)
            {
                return new Term(level, sum);
            }
        }
    }

    /// <summary>The left cost plus a multiple of the right one, in a new array.</summary>
    public static Term[] Sum(ReadOnlySpan<Term> left, int times, ReadOnlySpan<Term> right)
    {
        var most = left.Length + right.Length;
        return Add(left, times, right, most <= 256 ? stackalloc Term[most] : new Term[most]).ToArray();
    }

    /// <summary>Writes the left cost plus a multiple of the right one, and returns what it wrote.</summary>
    public static Span<Term> Add(ReadOnlySpan<Term> left, int times, ReadOnlySpan<Term> right, Span<Term> space)
    {
        var (next, count) = (0, 0);
        foreach (var term in right)
        {
            while (LevelAt(left, next) < term.Level)
            {
                space[count++] = left[next++];
            }

            var value = (times * term.Value) + (LevelAt(left, next) == term.Level ? left[next++].Value : 0);
            space[count] = new Term(term.Level, value);
            count += value == 0 ? 0 : 1;
        }

        while (next < left.Length)
        {
            space[count++] = left[next++];
        }

        return space[..count];
    }

    private static int LevelAt(ReadOnlySpan<Term> cost, int index) =>
        (uint)index < (uint)cost.Length ? cost[index].Level : Term.NoLevel;
}

/// <summary>Room for one sum at a time. Neither operand may be the sum before.</summary>
internal sealed class CostBuffer
{
    private Term[] space = [];

    public ReadOnlySpan<Term> Add(ReadOnlySpan<Term> left, int times, ReadOnlySpan<Term> right)
    {
        if (space.Length < left.Length + right.Length)
        {
            space = new Term[2 * (left.Length + right.Length)];
        }

        return Cost.Add(left, times, right, space);
    }
}
