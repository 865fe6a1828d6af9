using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Rankmax.Frontend.WebConsole;

/// <summary>Numbers and refusals as a page spells them, whatever the server's locale.</summary>
internal static partial class Words
{
    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Rounded, but to 0% only for none and to 100% only for all.</summary>
    public static string Percent(long part, long whole) =>
        part == 0
            ? "0%"
            : part >= whole ? "100%" : part * 200 < whole ? "<1%" : $"{Math.Min(99, ((200 * part) + whole) / (2 * whole))}%";

    public static string Ordinal(int rank) =>
        rank + (rank % 100 is 11 or 12 or 13 ? "th" : (rank % 10) switch { 1 => "st", 2 => "nd", 3 => "rd", _ => "th" });

    public static string Choice(int? rank) => rank is { } ranked ? $"{Ordinal(ranked)} choice" : "not ranked";

    /// <summary>The first few of a number of things.</summary>
    public static string List(IEnumerable<string> first, int total) =>
        string.Join(", ", first) + (total - first.Count() is > 0 and var more ? $" and {Number(more)} more" : "");

    public static string Capital(string text) => text == "" ? "" : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Squeeze(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>
    /// A name without what nobody can see on a page: runs of spaces, and how an accent is encoded. U+FFFE cannot be normalised.
    /// </summary>
    public static string AsSeen(string name) =>
        Squeeze(string.Concat(name.EnumerateRunes().Where(rune => rune.Value != 0xFFFE)).Normalize(NormalizationForm.FormKC));

    /// <summary>The reason alone. Its field is a path into a request to the API, which a person at a form has never seen.</summary>
    public static string Sentence(this Refusal refusal) =>
        Capital(WithoutIds(refusal.Reason)) + (refusal.Reason is [.., '.' or '?'] ? "" : ".");

    /// <summary>What the library calls an id is a name on a form. What stands in quotes is the user's own text.</summary>
    public static string WithoutIds(string message) => QuoteOrId().Replace(message, found => found.Value switch
    {
        "an id" => "a name",
        "the id" => "the name",
        var quote => quote,
    });

    [GeneratedRegex("\"[^\"]*\"|\\b(an|the) id\\b")]
    private static partial Regex QuoteOrId();
}
