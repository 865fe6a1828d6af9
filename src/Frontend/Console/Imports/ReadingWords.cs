using System.Text.RegularExpressions;
using Rankmax.Formats;
using Rankmax.Formats.Reading;

namespace Rankmax.Frontend.WebConsole;

/// <summary>The reader's terms, for someone who has never seen a command line. Messages and fields share these words.</summary>
internal static partial class ReadingWords
{
    private static readonly Dictionary<string, string> Labels = new()
    {
        ["applicant-capacity"] = "Most posts for each applicant",
        ["applicant-minimum"] = "Fewest posts for each applicant",
        ["capacity"] = "One capacity for all",
        ["minimum"] = "One minimum for all posts",
        ["unranked"] = "Posts that somebody did not rank",
        ["balance"] = "Make loads even among",
        ["close-gaps"] = "Close up skipped choices",
        ["tiers"] = "Words for ranks",
        ["scores"] = "Higher numbers are better",
        ["no-choice"] = "Means no choice",
        ["header-row"] = "Row of the headings",
        ["id-column"] = "Column of the applicant",
        ["columns"] = "Columns of the choices",
        ["ignore-columns"] = "Columns to ignore",
        ["time-column"] = "Column of the time",
        ["details"] = "Columns to keep",
        ["priority-column"] = "Column of the priority",
        ["priority-order"] = "Which priority goes first",
        ["excluded-column"] = "Column of the exclusions",
        ["rename"] = "Spelling",
        ["sheet"] = "Sheet of the choices",
        ["posts-sheet"] = "Sheet of the posts",
        ["groups-sheet"] = "Sheet of the groups",
        ["applicants-sheet"] = "Sheet that lists everybody",
        ["eligible-sheet"] = "Sheet of who may hold what",
        ["posts-columns"] = "How the posts were read",
        ["groups-columns"] = "How the groups were read",
        ["posts"] = "The file with the posts",
        ["groups"] = "The file with the groups",
        ["applicants"] = "The file that lists everybody",
        ["eligible"] = "The file of who may hold what",
    };

    /// <summary>The values that a message may name by themselves. Each has a hyphen, so none is an everyday word.</summary>
    private static readonly Dictionary<string, string> BareValues = ReadOption.All
        .Where(option => option.Name != "objective").SelectMany(ValuesOf).Where(one => one.Value.Contains('-')).ToDictionary();

    public static string Label(string option) => Labels.GetValueOrDefault(option) ?? Words.Capital(option.Replace('-', ' '));

    /// <summary>Each value that an option can have, as the reader spells it and as its menu shows it. None if it takes text.</summary>
    public static (string Value, string Words)[] ValuesOf(ReadOption option) => option switch
    {
        { ValueName: null } => [("true", "Yes"), ("false", "No")],
        { Name: "layout" } => [.. Enum.GetValues<Layout>().Select(layout => (WireNames.Of(layout), Words.Capital(Describe(layout))))],
        { Name: "unranked" } => [("never", "Are never given"), ("last", "May be given, after all else")],
        { Name: "balance" } => [("none", "Nobody"), ("applicants", "Applicants"), ("posts", "Posts"), ("groups", "Groups")],
        { Name: "priority-order" } => [("low-first", "The lowest number"), ("high-first", "The highest number")],
        { ValueName: var choices } when choices.Contains('|') =>
            [.. choices.Split('|').Select(value => (value, Words.Capital(value.Replace('-', ' '))))],
        _ => [],
    };

    public static string Describe(Problem problem) => Reword(problem.ToString());

    /// <summary>A message of the reader's, with each option and value called what its field calls it.</summary>
    public static string Reword(string message) => Advice.Reword(
        QuoteOrValue().Replace(
            Words.WithoutIds(message), found => BareValues.TryGetValue(found.Value, out var words) ? $"“{words}”" : found.Value),
        advice => $"“{Label(advice.Option)}”" + (advice.Value is { } value ? $" as “{InWords(advice.Option, value)}”" : ""));

    public static bool Names(this Problem problem, ReadOption option) =>
        Advice.In(problem.ToString()).Any(advice => advice.Option == option.Name);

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
        Layout.People => "a list of people without choices",
        _ => "a market in JSON",
    };

    private static string InWords(string option, string value) =>
        ReadOption.All.Where(one => one.Name == option).SelectMany(ValuesOf).FirstOrDefault(one => one.Value == value).Words ?? value;

    /// <summary>What stands in quotes is the user's own text, and what follows an option is that option's to word.</summary>
    [GeneratedRegex("\"[^\"]*\"|--[a-z-]+ [a-z-]+|(?<=[ (])[a-z]+-[a-z]+(?=[ ,;)]|\\.( |$)|$)")]
    private static partial Regex QuoteOrValue();
}
