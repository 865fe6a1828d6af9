using System.Globalization;

namespace Rankmax;

/// <summary>Numbers, ranks and gains in plain English.</summary>
internal static class Prose
{
    private const int MostRanksNamed = 6;

    private static readonly string[] Ordinals =
        ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

    public static string Ordinal(int rank) => rank <= Ordinals.Length
        ? Ordinals[rank - 1]
        : Number(rank) + (rank % 100 / 10 == 1 ? 0 : rank % 10) switch { 1 => "st", 2 => "nd", 3 => "rd", _ => "th" };

    public static string Number(long count) => count == 1 ? "one" : count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string one, string? many = null) =>
        $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>Stands for all of so many things that were just named.</summary>
    public static string All(int count) => count switch { 1 => "it", 2 => "both", _ => "all" };

    /// <summary>Joins phrases with commas and a last "and".</summary>
    public static string List(IReadOnlyList<string> phrases) =>
        phrases.Count < 2 ? string.Concat(phrases) : $"{string.Join(", ", phrases.SkipLast(1))} and {phrases[^1]}";

    /// <summary>
    /// All that differs between two matchings, with what decides first. One example is "one third choice fewer and one fourth
    /// choice more overall".
    /// </summary>
    public static string Of(Gain gain, Levels levels)
    {
        var (amount, (goal, priority)) = (gain.Weight[0].Value, levels.Meaning(gain.Weight[0].Level));
        var (size, seats) = (Math.Abs(amount), $"{Count(Math.Abs(gain.Pairs), "seat")} {MoreOrFewer(gain.Pairs)} filled");
        var lead = goal switch
        {
            Goal.SafePromises or Goal.UnsafePromises => $"{Count(size, "promise")} {MoreOrFewer(amount)} kept",
            Goal.SeatsOfTheUnsafe => $"{Count(size, "seat")} {MoreOrFewer(amount)} for those whose promised post is at risk",
            Goal.Minimums => $"{Count(size, "seat")} {MoreOrFewer(amount)} filled towards the minimums",
            Goal.Balance => $"loads that are {(amount > 0 ? "more" : "less")} even",
            _ when priority > 0 => $"a {(amount > 0 ? "better" : "worse")} result for those with priority {priority:D}",
            Goal.RankedPairs or Goal.UnrankedPairs when amount == gain.Pairs => seats,
            Goal.Ranks when levels.Objective == Objective.MinCost =>
                $"a sum of everybody's ranks that is {Number(size)} {(amount > 0 ? "lower" : "higher")}",
            _ => null,
        };
        var changes = Changes(gain, worstFirst: levels.Objective == Objective.Generous);
        var total = gain.Pairs == 0 || lead == seats || (gain.Pairs > 0 && changes.Count == 1) ? "" : $", and so {seats}";
        return changes.Count == 0 ? lead ?? $"a {(amount > 0 ? "better" : "worse")} result for others"
            : lead is null ? $"{List(changes)} overall{total}"
            : $"{lead}, with {List(changes)} overall{total}";
    }

    private static List<string> Changes(Gain gain, bool worstFirst)
    {
        var ranks = gain.Ranks.Index().Where(rank => rank.Item != 0).OrderBy(rank => worstFirst ? -rank.Index : rank.Index).ToList();
        var named = ranks.Count > MostRanksNamed + 1 ? MostRanksNamed : ranks.Count;
        return
        [
            .. ranks.Take(named).Select(rank => Change(rank.Item, $"{Ordinal(rank.Index + 1)} choice")),
            .. named < ranks.Count ? [$"changes at {Count(ranks.Count - named, "other rank")}"] : (string[])[],
            .. gain.Unranked != 0 ? [Change(gain.Unranked, "unranked post")] : (string[])[],
        ];

        static string Change(int amount, string what) => $"{Count(Math.Abs(amount), what)} {MoreOrFewer(amount)}";
    }

    private static string MoreOrFewer(long amount) => amount > 0 ? "more" : "fewer";
}
