using System.Text.Json;
using System.Text.RegularExpressions;
using Rankmax.Formats;
using Rankmax.Formats.Reading;

namespace Rankmax.Frontend.WebConsole;

/// <summary>The reader's terms, for someone who has never seen a command line.</summary>
internal static partial class ReadingWords
{
    private static readonly Dictionary<string, string> Labels = new()
    {
        ["applicant-capacity"] = "Posts for each applicant",
        ["capacity"] = "One capacity for all",
        ["close-gaps"] = "Close up skipped choices",
        ["tiers"] = "Words for ranks",
        ["scores"] = "Higher numbers are better",
        ["no-choice"] = "Means no choice",
        ["header-row"] = "Row of the headings",
        ["id-column"] = "Column of the applicant",
        ["columns"] = "Columns of the choices",
        ["ignore-columns"] = "Columns to ignore",
        ["time-column"] = "Column of the time",
        ["posts"] = "The file with the posts",
        ["groups"] = "The file with the groups",
    };

    public static string Label(ReadOption option) => Label(option.Name);

    /// <summary>A remark of the reader's, with each option called what its field is called.</summary>
    public static string Describe(Problem problem) =>
        QuoteOrOption().Replace(problem.ToString(), found => found.Groups[1] is { Success: true } name
            ? $"“{Label(name.Value)}”{ChoiceInWords(name.Value, found.Groups[2].Value)}"
            : found.Value);

    /// <summary>Each layout as its option spells it, and as its field shows it.</summary>
    public static (string Value, string Words)[] Layouts() => [.. Enum.GetValues<Layout>().Select(layout =>
        (JsonNamingPolicy.KebabCaseLower.ConvertName($"{layout}"), Words.Capital(Describe(layout))))];

    public static bool Names(this Problem problem, ReadOption option) =>
        QuoteOrOption().Matches(problem.ToString()).Any(found => found.Groups[1].Value == option.Name);

    public static string Describe(Layout layout) => layout switch
    {
        Layout.ChoiceColumns => "a column for each choice",
        Layout.PostColumns => "a column for each post",
        Layout.ApplicantColumns => "a column for each applicant",
        Layout.ChoiceRows => "a row for each choice",
        Layout.OrderCell => "a whole order in one cell",
        Layout.Lists => "a line for each applicant",
        Layout.Glasgow => "Glasgow’s student-project text",
        Layout.Preflib => "a PrefLib file",
        _ => "a market in JSON",
    };

    private static string ChoiceInWords(string option, string following) =>
        option == "layout" && Array.Find(Layouts(), layout => layout.Value == following.Trim()).Words is { } words
            ? $" as “{words}”"
            : following;

    private static string Label(string name) => Labels.GetValueOrDefault(name) ?? Words.Capital(name.Replace('-', ' '));

    /// <summary>What stands in quotes is the user's own text, and is passed over.</summary>
    [GeneratedRegex("\"[^\"]*\"|(?<= |^)--([a-z][a-z-]*)( [a-z][a-z-]*)?")]
    private static partial Regex QuoteOrOption();
}
