namespace Rankmax;

/// <summary>What makes one matching better than another. Promises and minimums come before any objective.</summary>
public enum Objective
{
    /// <summary>Most first choices, then most second choices, and so on. It may leave out people who could be placed.</summary>
    RankMaximal,

    /// <summary>Most pairs, then as <see cref="RankMaximal"/>.</summary>
    Greedy,

    /// <summary>Most pairs, then fewest at the worst rank, then at the next worst, and so on.</summary>
    Generous,

    /// <summary>Most pairs, then the least sum of ranks.</summary>
    MinCost,
}
