using System.Collections.Immutable;

namespace Rankmax;

/// <summary>How one matching differs from another in all that an objective can ask about.</summary>
/// <param name="MinimumSeats">More seats filled below a minimum.</param>
/// <param name="Ranks">More pairs of rank 1, of rank 2, and so on, without trailing zeros.</param>
internal readonly record struct Gain(int MinimumSeats, ImmutableArray<int> Ranks)
{
    public static Gain Between(ImmutableArray<int> before, ImmutableArray<int> after, int minimumSeats)
    {
        var ranks = new int[Math.Max(before.Length, after.Length)];
        for (var index = 0; index < ranks.Length; index++)
        {
            ranks[index] = (index < after.Length ? after[index] : 0) - (index < before.Length ? before[index] : 0);
        }

        return new Gain(minimumSeats, [.. ranks.AsSpan().TrimEnd(0)]);
    }

    /// <summary>Positive if this gain is the better one.</summary>
    public long Over(Gain other, Objective objective) =>
        Between(other.Ranks, Ranks, MinimumSeats - other.MinimumSeats).Deciding(objective).Amount;

    /// <summary>
    /// The first goal of an objective that changes, and by how much it gets better. The amount is 0 if none does.
    /// </summary>
    public (Goal Goal, int Rank, long Amount) Deciding(Objective objective)
    {
        if (MinimumSeats != 0)
        {
            return (Goal.Minimums, 0, MinimumSeats);
        }

        if (Ranks.IsEmpty || (objective != Objective.RankMaximal && Ranks.Sum() != 0))
        {
            return (Goal.Pairs, 0, Ranks.Sum());
        }

        var first = Ranks.AsSpan().IndexOfAnyExcept(0);
        return objective switch
        {
            Objective.MinCost => (Goal.RankSum, 0, -Ranks.Select((count, index) => count * (index + 1L)).Sum()),
            Objective.Generous => (Goal.FewestAtRank, Ranks.Length, -Ranks[^1]),
            _ => (Goal.MostAtRank, first + 1, Ranks[first]),
        };
    }
}

/// <summary>The kinds of goal that objectives are made of.</summary>
internal enum Goal
{
    Minimums,
    Pairs,
    MostAtRank,
    FewestAtRank,
    RankSum,
}
