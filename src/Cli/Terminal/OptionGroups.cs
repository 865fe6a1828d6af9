using System.CommandLine;
using System.Text.RegularExpressions;

namespace Rankmax.Cli.Terminal;

/// <summary>Sorts the many options of a command that reads a market under headings, those of a first run on top.</summary>
internal static partial class OptionGroups
{
    private const string General = "Options:";
    private const string Reading = "Options for a file that is misread:";

    private static readonly (string Heading, string[] Names)[] Groups =
    [
        (General, ["--format", "--out", "--moves", "--post", "--extra-seats", "--limit", "--quiet", "--help"]),
        ("Options for posts and people:",
        [
            "--posts", "--groups", "--applicants", "--eligible", "--details", "--capacity", "--minimum", "--applicant-capacity",
            "--applicant-minimum",
        ]),
        ("Options for the rules:",
        [
            "--objective", "--seed", "--priority-column", "--priority-order", "--excluded-column", "--unranked", "--balance",
            "--run-or-close",
        ]),
        ("Options for a later run:", ["--told", "--protect", "--changes"]),
        ("Options for checking:", ["--certificate", "--stats"]),
        (Reading, []),
    ];

    /// <summary>Rearranges the library's help, which has one list of options and no way to divide it.</summary>
    public static string Regroup(string help, Command command) => command.Options.All(option => option.Name != "--posts")
        ? help
        : OptionsSection().Replace(help, section => string.Join(Environment.NewLine, section.Groups["entry"].Captures
            .Select(entry => (Text: entry.Value, Place: PlaceOf(LongName().Match(entry.Value).Value)))
            .OrderBy(entry => entry.Place)
            .GroupBy(entry => Groups[entry.Place.Group].Heading, entry => entry.Text)
            .Select(group => group.Key + Environment.NewLine + string.Concat(group))));

    private static (int Group, int Index) PlaceOf(string name) =>
        Array.FindIndex(Groups, group => group.Names.Contains(name)) is >= 0 and var found
            ? (found, Groups[found].Names.IndexOf(name))
            : (Groups.Length - 1, 0);

    // An entry is a line that starts with its option, and the lines into which its description was wrapped.
    [GeneratedRegex(@"^\S+:\r?\n(?<entry>  -.*\n(?:   .*\n)*)+", RegexOptions.Multiline)]
    private static partial Regex OptionsSection();

    [GeneratedRegex("--[-a-z]+")]
    private static partial Regex LongName();
}
