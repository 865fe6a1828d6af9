namespace Rankmax;

/// <summary>
/// An objective as a list of levels, maximised in order, each with a small weight on an edge. Comparing level by level is what
/// keeps every objective exact at any depth of list, where one weighted sum would overflow.
/// </summary>
internal sealed class Weights
{
    /// <summary>The level that counts the seats filled up to each post's minimum.</summary>
    public const int Minimums = 0;

    /// <summary>The level that counts pairs.</summary>
    public const int Size = 1;

    private static readonly Weights[] All = [.. Enum.GetValues<Objective>().Select(objective => new Weights(objective))];

    private readonly Part[][] byRank;

    private Weights(Objective objective)
    {
        Objective = objective;
        byRank = [.. Enumerable.Range(0, Limits.Rank + 1).Select(rank =>
            new[] { new Part(Size, CountsPairs ? 1 : 0), new Part(LevelOf(rank), WeightOf(rank)) }.Where(part => part.Value != 0)
                .ToArray())];
    }

    public Objective Objective { get; }

    public bool CountsPairs => Objective != Objective.RankMaximal;

    public static Weights Of(Objective objective) => All[(int)objective];

    public ReadOnlySpan<Part> OfEdge(int rank) => byRank[rank];

    /// <summary>The one level after <see cref="Size"/> at which an edge of this rank can have a weight.</summary>
    public int LevelOf(int rank) => Objective switch
    {
        Objective.Generous => Size + 1 + Limits.Rank - rank,
        Objective.MinCost => Size + 1,
        _ => Size + rank,
    };

    /// <summary>An edge's weight at the level of its rank.</summary>
    public int WeightOf(int rank) => Objective switch
    {
        Objective.Generous => rank == 1 ? 0 : -1,
        Objective.MinCost => -rank,
        _ => 1,
    };

    public int WeightAt(int level, int rank) => level == Size && CountsPairs ? 1 : level == LevelOf(rank) ? WeightOf(rank) : 0;
}
