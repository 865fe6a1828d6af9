namespace Rankmax.Formats;

/// <summary>Numbers and lists as messages spell them, the same under every locale.</summary>
public static class Prose
{
    /// <summary>A number with its thousands apart.</summary>
    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A number, and a noun that takes an s in the plural.</summary>
    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A value as an option spells it, such as <c>choice-rows</c>.</summary>
    public static string Kebab<T>(T value)
        where T : struct, Enum => WireNames.Of(value);

    internal static string Numbers(IReadOnlyCollection<int> numbers) =>
        string.Join(", ", numbers.Take(8)) + (numbers.Count > 8 ? " and more" : "");

    /// <summary>The first few texts in quotes, and how many more there are.</summary>
    public static string Quoted(IEnumerable<string> texts, int most = 8)
    {
        var all = texts.ToList();
        var shown = string.Join(", ", all.Take(most).Select(Ids.Quote));
        return all.Count > most ? $"{shown} and {Number(all.Count - most)} more" : shown;
    }
}
