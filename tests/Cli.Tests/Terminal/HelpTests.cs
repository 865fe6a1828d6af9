using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Rankmax.Cli.Tests.Terminal;

public sealed partial class HelpTests : Desk
{
    private static readonly Lazy<Task<OrderedDictionary<string, string>>> Helps = new(ReadHelps);

    [Fact]
    public async Task No_command_or_option_goes_away_and_each_new_one_is_recorded()
    {
        var file = Path.Combine(Repository.Root, "tests", "Cli.Tests", "Terminal", "commands.txt");
        var recorded = await File.ReadAllLinesAsync(file);
        var offered =
            (await Helps.Value).SelectMany(help => OptionsIn(help.Value).Select(option => $"{help.Key} {option}")).ToList();

        Assert.True(
            !recorded.Except(offered).Any(),
            $"Scripts may rely on these, which are gone:\n{string.Join('\n', recorded.Except(offered))}");
        if (Records.AreWritten)
        {
            await File.WriteAllLinesAsync(file, recorded = [.. offered]);
        }

        Assert.True(
            !offered.Except(recorded).Any(), $"Record these with RANKMAX_RECORD=1:\n{string.Join('\n', offered.Except(recorded))}");
    }

    [Fact]
    public async Task The_options_of_solve_are_grouped_with_those_of_a_first_run_on_top()
    {
        var help = (await Helps.Value)["solve"];

        Assert.InRange(Section(help, "Options:").Count(line => line.StartsWith('-')), 2, 6);
        Assert.Contains(Section(help, "Options for a later run:"), line => line.StartsWith("--told", StringComparison.Ordinal));
        Assert.Contains(Section(help, "Options for a file that is misread:"), line => line.StartsWith("--layout", StringComparison.Ordinal));
        Assert.Equal(OptionsIn(help).Distinct(), OptionsIn(help));
    }

    [Fact]
    public async Task Every_command_has_examples_that_use_its_own_options() => Assert.All(await Helps.Value, help =>
    {
        Assert.NotEmpty(ExamplesIn(help.Value));
        Assert.All(
            ExamplesIn(help.Value).SelectMany(example => example.Split(' ')).Where(word => word.StartsWith('-')),
            option => Assert.Contains(option, OptionsIn(help.Value)));
    });

    [Fact]
    public async Task The_examples_of_the_commands_on_files_run_on_the_example_files()
    {
        CopyExamples();
        var helps = await Helps.Value;

        foreach (var example in
            new[] { "solve", "explain", "verify", "compare", "convert" }.SelectMany(command => ExamplesIn(helps[command])))
        {
            await Type(0, example);
        }
    }

    [Fact]
    public async Task The_version_is_that_of_the_packages() => Assert.Equal(
        XDocument.Load(Path.Combine(Repository.Root, "Directory.Build.props")).Descendants("Version").Single().Value,
        (await Run(0, "--version")).Output);

    private static async Task<OrderedDictionary<string, string>> ReadHelps()
    {
        var helps = new OrderedDictionary<string, string>();
        foreach (var command in Section((await Run(0)).Output, "Commands:").Select(line => line.Split(' ')[0]))
        {
            helps[command] = (await Run(0, command, "--help")).Output;
        }

        return helps;
    }

    private static IEnumerable<string> Section(string help, string heading) =>
        help.Split('\n').SkipWhile(line => line != heading).Skip(1).TakeWhile(line => line != "").Select(line => line.Trim());

    private static IEnumerable<string> ExamplesIn(string help) =>
        Section(help, "Examples:").Select(line => line["rankmax ".Length..]);

    private static IEnumerable<string> OptionsIn(string help) =>
        help.Split('\n').Where(line => line.StartsWith("Options", StringComparison.Ordinal))
            .SelectMany(heading => Section(help, heading))
            .SelectMany(line => Spellings().Match(line).Value.Split(", "))
            .Where(name => name is not ("" or "-?" or "-h"));

    [GeneratedRegex(@"\A-[-\w?]+(, -[-\w?]+)*")]
    private static partial Regex Spellings();
}
