namespace Rankmax;

/// <summary>What a level counts, in the order of the levels.</summary>
internal enum Goal
{
    SafePromises,
    UnsafePromises,
    SeatsOfTheUnsafe,
    Minimums,
    RankedPairs,
    Ranks,
    UnrankedPairs,
    Balance,
}

/// <summary>
/// The numbers of a market's levels: the steps of "best", maximised in order. Comparing level by level keeps every rule exact
/// at any depth of list, where one weighted sum would overflow. Snapshots and certificates store these numbers.
/// </summary>
/// <param name="Objective">Orders the ranks.</param>
/// <param name="IsWide">Whether the numbers leave room for promises, priorities, unranked pairs and balance.</param>
internal readonly record struct Levels(Objective Objective, bool IsWide)
{
    public const int SafePromises = 0;
    public const int UnsafePromises = 1;
    public const int SeatsOfTheUnsafe = 2;
    public const int Balance = 4_000_000;

    private const int UnrankedPairs = 3_000_000;
    private const int LevelsOfAPriority = 2_000;
    private const int NoPriority = 1_001;

    public int Minimums => IsWide ? 3 : 0;

    public bool CountsPairs => Objective != Objective.RankMaximal;

    public static Levels Of(Network network) => new(
        network.Policy.Objective,
        network.Census.DistinctPriorities > 0 || network.Policy is not { Unranked: 0, Balance: 0, Protect: 0 });

    /// <summary>The level that counts the unranked pairs of one priority, or with 0 all of them.</summary>
    public static int OfUnrankedPairs(int priority) => UnrankedPairs + priority;

    /// <summary>The level that counts the ranked pairs of one priority, or with 0 all of them.</summary>
    public int OfRankedPairs(int priority) => Minimums + 1 + priority;

    /// <summary>The level at which the objective weighs a pair of this rank. Priority 0 is none.</summary>
    public int OfRank(int priority, int rank) => (IsWide ? LevelsOfAPriority * (priority == 0 ? NoPriority : priority) : 0)
        + Objective switch
        {
            Objective.Generous => 2 + Limits.Rank - rank,
            Objective.MinCost => 2,
            _ => 1 + rank,
        };

    /// <summary>What a pair of this rank weighs there.</summary>
    public int WeightOfRank(int rank) => Objective switch
    {
        Objective.Generous => rank == 1 ? 0 : -1,
        Objective.MinCost => -rank,
        _ => 1,
    };

    /// <summary>What a level counts, and for which priority alone, or 0.</summary>
    public (Goal Goal, int Priority) Meaning(int level) => level switch
    {
        _ when !IsWide => (level == 0 ? Goal.Minimums : level == 1 ? Goal.RankedPairs : Goal.Ranks, 0),
        <= 3 => ((Goal)level, 0),
        < LevelsOfAPriority => (Goal.RankedPairs, level - OfRankedPairs(0)),
        < UnrankedPairs => (Goal.Ranks, level / LevelsOfAPriority % NoPriority),
        < Balance => (Goal.UnrankedPairs, level - UnrankedPairs),
        _ => (Goal.Balance, 0),
    };
}
