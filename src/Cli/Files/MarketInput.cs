using System.CommandLine;
using Rankmax.Cli.Terminal;
using Rankmax.Formats;
using Rankmax.Formats.Reading;

namespace Rankmax.Cli.Files;

/// <summary>The market that a command's files describe.</summary>
/// <param name="Name">The choices' file, as messages call it.</param>
/// <param name="Document">What was read.</param>
/// <param name="Seconds">How long the reading took.</param>
internal sealed record MarketInput(string Name, MarketDocument Document, double Seconds)
{
    private static readonly Dictionary<ReadOption, Option> Reading = ReadOption.All.ToDictionary(option => option, Declare);

    private static readonly Option<string> Posts =
        new("--posts") { HelpName = "FILE", Description = "A table of the posts, with their capacities, minimums and groups." };

    private static readonly Option<string> Groups =
        new("--groups") { HelpName = "FILE", Description = "A table of the groups, with their capacities and minimums." };

    private static readonly Option<string> Applicants =
        new("--applicants") { HelpName = "FILE", Description = "A table of everybody, also those who never answered, with their details." };

    private static readonly Option<string> Eligible =
        new("--eligible") { HelpName = "FILE", Description = "A table of applicants by posts. A pair that it does not allow is excluded." };

    public static Argument<string> File { get; } = new("FILE")
    {
        Description = "The choices: CSV, TSV, XLSX, JSON, PrefLib or text. A dash reads standard input.",
    };

    public static Option<bool> Quiet { get; } =
        new("--quiet", "-q") { Description = "Print no remarks but warnings and errors." };

    /// <summary>The options of every command that reads a market.</summary>
    public static IEnumerable<Option> Options => [Quiet, Posts, Groups, Applicants, Eligible, .. Reading.Values];

    /// <summary>Whether the file was a market document, whose ids are exact.</summary>
    public bool IsDocument { get; private init; }

    /// <summary>Whether the objective is the market's own: a document's, stated or by default, or an option's.</summary>
    public bool HasObjective { get; private init; }

    public static string?[] Paths(ParseResult given) =>
        [given.GetValue(File), .. new[] { Posts, Groups, Applicants, Eligible }.Select(given.GetValue)];

    /// <summary>Reads the files, and says what was understood and what a person should check.</summary>
    public static MarketInput Read(ParseResult given)
    {
        var options = ReadOption.Parse(option => given.GetResult(Reading[option]) is { Implicit: false } result
            ? option.TakesPairs ? ReadOption.JoinPairs(result.Tokens.Select(pairs => pairs.Value))
                : result.Tokens is [var token] ? token.Value : ""
            : null);
        MarketFile read;
        double seconds;
        using (var progress = new Progress("Reading"))
        {
            var files = Array.ConvertAll(Paths(given), path => path is null ? null : Source.Load(path));
            read = MarketReader.Read(
                new MarketFiles { Ranks = files[0], Posts = files[1], Groups = files[2], Applicants = files[3], Eligible = files[4] },
                options);
            seconds = progress.Seconds;
        }

        // A document leaves nothing to guess.
        var isDocument = read.Understanding.Layout == Layout.Document;
        if (!isDocument && !given.GetValue(Quiet))
        {
            Messages.Note(read.Understanding.Text);
        }

        foreach (var warning in read.Warnings)
        {
            Messages.Warning(warning.ToString());
        }

        return new MarketInput(Source.NameOf(given.GetRequiredValue(File)), read.Document, seconds)
        {
            IsDocument = isDocument,
            HasObjective = isDocument || options.Objective is not null,
        };
    }

    /// <summary>Gives the document to the engine, and places any refusal in the file.</summary>
    public T Use<T>(string activity, Func<MarketDocument, T> work)
    {
        try
        {
            using var progress = new Progress(activity);
            return work(Document);
        }
        catch (MarketException refusal)
        {
            throw InputException.From(refusal, Name);
        }
    }

    private static Option Declare(ReadOption option) => option.ValueName is null
        ? new Option<bool>($"--{option.Name}") { Description = option.Description }
        : option.TakesPairs
        ? new Option<string[]>($"--{option.Name}") { Description = option.Description, HelpName = option.ValueName, Arity = ArgumentArity.OneOrMore }
        : new Option<string>($"--{option.Name}") { Description = option.Description, HelpName = option.ValueName };
}
