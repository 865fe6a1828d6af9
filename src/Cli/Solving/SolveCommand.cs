using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using Rankmax.Cli.Files;
using Rankmax.Cli.Terminal;
using Rankmax.Formats;
using Rankmax.Formats.Writing;

namespace Rankmax.Cli.Solving;

/// <summary>From files to an allocation, with the engine alone.</summary>
internal static class SolveCommand
{
    private static readonly FormatOption Format = new(Enum.GetValues<OutputFormat>());

    private static readonly Option<string> Seed = new("--seed")
    {
        HelpName = "N",
        Description = "Pick among the best allocations by lottery. The same market and seed give the same pairs.",
    };

    private static readonly Option<string> Changes = new("--changes")
    {
        HelpName = "FILE",
        Description = "Then apply these changes, one JSON object a line, each with the fewest moves.",
    };

    private static readonly Option<bool> Stats = new("--stats") { Description = "End standard error with the timings, as one line of JSON." };

    public static Command Create() => new Subcommand(
        "solve",
        "Find the best allocation.",
        [MarketInput.File, Format, Destination.Out, Seed, Changes, Stats, .. MarketInput.Options],
        RunAsync)
    {
        Examples =
        [
            "solve choices.csv --posts posts.csv --out allocation.xlsx",
            "solve responses.xlsx --capacity 20 --objective greedy --seed 2027",
            "solve market.json --changes changes.jsonl --format json --stats",
        ],
    };

    private static async Task<int> RunAsync(ParseResult given)
    {
        var destination = Destination.Of(given, Destination.Out, [.. MarketInput.Paths(given), given.GetValue(Changes)]);
        var (format, seed) = (Format.Choose(given, destination), ReadSeed(given));
        var changes = ChangesFile.Read(given.GetValue(Changes));
        var input = MarketInput.Read(given);

        var start = Stopwatch.GetTimestamp();
        var market = input.Use("Solving", document => new Market(document, seed));
        var solveSeconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        var changeSeconds = changes.ApplyTo(market);

        var (allocation, document) = (market.GetAllocation(), changes.Changes.IsEmpty ? input.Document : market.GetDocument());
        await destination.WriteAsync(output => AllocationWriter.WriteAsync(output, allocation, format, document));
        if (!given.GetValue(MarketInput.Quiet))
        {
            Remark(allocation, document, isShown: format == OutputFormat.Table && given.GetValue(Destination.Out) is null);
        }

        if (given.GetValue(Stats))
        {
            Messages.Note(FormattableString.Invariant(
                $$"""{"readSeconds":{{input.Seconds:F6}},"solveSeconds":{{solveSeconds:F6}},"changes":{{changes.Changes.Length}},"changeSeconds":{{changeSeconds:F6}}}"""));
        }

        return Subcommand.Done;
    }

    private static void Remark(Allocation allocation, MarketDocument document, bool isShown)
    {
        if (!isShown && !allocation.Shortfalls.IsEmpty)
        {
            Messages.Note($"note: posts below their minimum: {allocation.Shortfalls.Length}, such as {Ids.Quote(allocation.Shortfalls[0].Post)}.");
        }

        if (LeftOut.Advice(allocation, document) is { } advice)
        {
            Messages.Note($"note: {advice}");
        }
    }

    private static long? ReadSeed(ParseResult given) => given.GetValue(Seed) switch
    {
        null => null,
        var text when long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seed) && seed <= Limits.Seed => seed,
        var text => throw new InputException(
            InputError.Invalid, new Problem($"{Ids.Quote(text)} is not a whole number from 0 to {Limits.Seed}") { Field = Seed.Name }),
    };
}
