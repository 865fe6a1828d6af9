using System.Globalization;

namespace Rankmax;

/// <summary>Numbers, ranks and gains in plain English.</summary>
internal static class Words
{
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

    /// <summary>What decides between two matchings, such as "one first choice fewer overall".</summary>
    public static string Of(Gain gain, Objective objective)
    {
        var (goal, rank, amount) = gain.Deciding(objective);
        var size = Math.Abs(amount);
        return goal switch
        {
            Goal.Minimums => $"{Count(size, "place")} {MoreOrFewer(amount)} filled towards the posts' minimums",
            Goal.Pairs => $"{Count(size, "place")} {MoreOrFewer(amount)} filled overall",
            Goal.MostAtRank => $"{Count(size, $"{Ordinal(rank)} choice")} {MoreOrFewer(amount)} overall",
            Goal.FewestAtRank =>
                $"{Count(size, "person", "people")} {MoreOrFewer(-amount)} with only their {Ordinal(rank)} choice",
            _ => $"a sum of everybody's ranks that is {Number(size)} {(amount > 0 ? "lower" : "higher")}",
        };

        static string MoreOrFewer(long amount) => amount > 0 ? "more" : "fewer";
    }
}
