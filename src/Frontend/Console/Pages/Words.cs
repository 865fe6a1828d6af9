using System.Globalization;

namespace Rankmax.Frontend.WebConsole;

/// <summary>Numbers and refusals as a page spells them, whatever the server's locale.</summary>
internal static class Words
{
    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Rounded, but to 0% only for none and to 100% only for all.</summary>
    public static string Percent(long part, long whole) =>
        part == 0 ? "0%" : part >= whole ? "100%" : part * 200 < whole ? "<1%" : $"{Math.Min(99, ((200 * part) + whole) / (2 * whole))}%";

    public static string Choice(int? rank) => rank switch
    {
        null => "not ranked",
        _ when rank % 100 is 11 or 12 or 13 || rank % 10 is 0 or > 3 => $"{rank}th choice",
        _ => $"{rank}{(rank % 10 == 1 ? "st" : rank % 10 == 2 ? "nd" : "rd")} choice",
    };

    /// <summary>The reason alone. Its field is a place in a request to the API, which a person at a form has never seen.</summary>
    public static string Sentence(this Refusal refusal) => Sentence(refusal.Reason);

    public static string Sentence(string text) =>
        text is "" ? "" : $"{char.ToUpperInvariant(text[0])}{text[1..]}{(text[^1] is '.' or '?' ? "" : ".")}";
}
