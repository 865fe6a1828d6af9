using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Rankmax.Formats.Json;
using Rankmax.Formats.Reading;

namespace Rankmax.Cli.Tests;

/// <summary>Does what the manual shows, in a copy of examples/.</summary>
public sealed partial class ManualTests : Desk
{
    public static TheoryData<Layout> Layouts => [.. Enum.GetValues<Layout>()];

    [Theory]
    [InlineData("cli.md")]
    [InlineData("files.md")]
    [InlineData("explanations.md")]
    public async Task Each_command_prints_what_the_page_shows(string page)
    {
        CopyExamples();
        var steps = Step().Matches(Page(page));

        Assert.NotEmpty(steps);
        foreach (var (program, arguments, shown) in steps.Select(
            step => (step.Groups[1].Value, step.Groups[2].Value, step.Groups[3].Value)))
        {
            if (program == "cat")
            {
                Write(arguments, shown);
            }
            else
            {
                var (output, errors) = await Type(shown.StartsWith("rankmax: ", StringComparison.Ordinal) ? 2 : 0, arguments);
                Assert.Equal(shown.Trim(), $"{errors}\n{output}".Trim());
            }
        }
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public async Task Each_layout_is_shown_with_the_same_two_lists(Layout layout)
    {
        var name = JsonNamingPolicy.KebabCaseLower.ConvertName(layout.ToString());
        var sample = Page("files.md").Split($"\n### {name}\n")[1].Split("```")[1];
        Write("sample.txt", sample[(sample.IndexOf('\n') + 1)..]);

        var (output, errors) =
            await Type(0, "convert sample.txt" + (layout is Layout.ApplicantColumns or Layout.People ? $" --layout {name}" : ""));

        Assert.Matches(layout == Layout.Document ? "^$" : $"Layout: {name}", errors);
        Assert.Equal(
            layout switch
            {
                Layout.Glasgow => ["1: 1@1 2@2", "2: 2@1 1@2"],
                Layout.People => ["Ada: ", "Ben: "],
                Layout.Preflib => ["v1: Art@1 Law@2", "v2: Law@1 Art@2"],
                _ => ["Ada: Art@1 Law@2", "Ben: Law@1 Art@2"],
            },
            MarketJson.ReadDocument(Encoding.UTF8.GetBytes(output)).Applicants.Select(Notation.Print));
    }

    [Fact]
    public void Every_option_of_these_commands_is_in_the_manual() => Assert.All(
        File.ReadLines(Path.Combine(Repository.Root, "tests", "Cli.Tests", "Terminal", "commands.txt"))
            .Select(line => line.Split(' '))
            .Where(words => words is ["solve" or "explain", ['-', '-', ..] and not "--help"]),
        words => Assert.Matches($"`{words[1]}[ `]", Page("cli.md") + Page("files.md") + Page("explanations.md")));

    private static string Page(string name) =>
        File.ReadAllText(Path.Combine(Repository.Root, "docs", name)).ReplaceLineEndings("\n");

    [GeneratedRegex(@"^\$ (\S+) (.*)\n((?:(?!\$ |```).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Step();
}
