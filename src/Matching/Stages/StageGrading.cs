namespace Rankmax;

/// <summary>Says whether stages are enough for a market, and numbers them.</summary>
internal static class StageGrading
{
    /// <summary>
    /// Stages weigh each edge at one level and no seat at all. An unranked pair with a priority counts at two levels, and
    /// there are only so many stages.
    /// </summary>
    public static bool Suffices(Network network) =>
        network.Policy is { Objective: Objective.RankMaximal, Balance: Balance.None, Protect: Protect.None }
        && !network.Census.HasMinimums
        && (network.Census.DistinctPriorities == 0
            || (network.Policy.Unranked == Unranked.Never && (network.Census.DistinctPriorities + 1) * Depth(network) <= Limits.Rank));

    /// <summary>Whether stages are enough, and the network's grading numbers them.</summary>
    public static bool Suits(Network network) => Suffices(network)
        && network.Grading == Grading.Plain == !Levels.Of(network).IsWide
        && network.Grading.Priorities.IsEmpty == (network.Census.DistinctPriorities == 0);

    /// <summary>
    /// A grading for a network that has the plain one. A deeper list than it foresees costs a solve, so it leaves room, as long
    /// as that adds no word to the labels.
    /// </summary>
    public static Grading For(Network network)
    {
        if (!Levels.Of(network).IsWide)
        {
            return Grading.Plain;
        }

        var counts = network.Census.Priorities;
        var runs = network.Census.DistinctPriorities + (counts.Total < network.CountOf(Kind.Applicant) || counts.Total == 0 ? 1 : 0);
        var (depth, inOneWord) = (Depth(network), (Labels.StagesInWord - 1) / runs);
        return new Grading(
            [.. Enumerable.Range(1, counts.Worst).Where(priority => counts[priority] > 0)],
            Math.Min(depth <= inOneWord ? inOneWord : depth + (depth / 4), Limits.Rank / (network.Census.DistinctPriorities + 1)));
    }

    private static int Depth(Network network)
    {
        var depth = Math.Min(network.Arcs.Worst, network.Grading.Depth);
        while (depth > 1 && network.Grading == Grading.Plain && network.Arcs[depth] == 0)
        {
            depth--;
        }

        return Math.Max(1, depth);
    }
}
