namespace Rankmax;

/// <summary>A cost's value at one level, packed so that parts sort by level. The value is never 0.</summary>
internal readonly record struct Part(long Bits)
{
    private const int ValueBits = 52;
    private const long Zero = 1L << (ValueBits - 1);

    public Part(int level, long value)
        : this(((long)level << ValueBits) + Zero + value)
    {
    }

    public int Level => (int)(Bits >> ValueBits);

    public long Value => (Bits & ((2 * Zero) - 1)) - Zero;
}

/// <summary>
/// Arithmetic on weights, prices and distances. Each has a whole number at every level, and the first level at which two differ
/// decides which is greater. Most are 0, so each is a sorted list of its other parts, whatever the depth of the lists.
/// </summary>
internal static class Cost
{
    /// <summary>The most parts that a cost can have.</summary>
    public const int Levels = Key.RankSpan;

    public static int Compare(ReadOnlySpan<Part> left, ReadOnlySpan<Part> right)
    {
        var index = 0;
        while (index < left.Length && index < right.Length && left[index].Bits == right[index].Bits)
        {
            index++;
        }

        var (leftLevel, rightLevel) = (LevelAt(left, index), LevelAt(right, index));
        return leftLevel < rightLevel ? Math.Sign(left[index].Value)
            : rightLevel < leftLevel ? -Math.Sign(right[index].Value)
            : leftLevel == Levels ? 0
            : left[index].Bits.CompareTo(right[index].Bits);
    }

    /// <summary>Writes the left cost plus, or with sign -1 minus, the right one, and returns what it wrote.</summary>
    public static Span<Part> Add(ReadOnlySpan<Part> left, int sign, ReadOnlySpan<Part> right, Span<Part> space)
    {
        var (next, count) = (0, 0);
        foreach (var part in right)
        {
            while (LevelAt(left, next) < part.Level)
            {
                space[count++] = left[next++];
            }

            var value = (sign * part.Value) + (LevelAt(left, next) == part.Level ? left[next++].Value : 0);
            space[count] = new Part(part.Level, value);
            count += value == 0 ? 0 : 1;
        }

        while (next < left.Length)
        {
            space[count++] = left[next++];
        }

        return space[..count];
    }

    private static int LevelAt(ReadOnlySpan<Part> cost, int index) =>
        (uint)index < (uint)cost.Length ? cost[index].Level : Levels;
}
