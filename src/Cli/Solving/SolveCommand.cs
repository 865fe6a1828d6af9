using System.CommandLine;
using System.Diagnostics;
using Rankmax.Cli.Files;
using Rankmax.Cli.Terminal;
using Rankmax.Formats;
using Rankmax.Formats.Json;
using Rankmax.Formats.Writing;

namespace Rankmax.Cli.Solving;

/// <summary>From files to an allocation, with the engine alone.</summary>
internal static class SolveCommand
{
    private static readonly FormatOption Format = new(Enum.GetValues<OutputFormat>());

    private static readonly SeedOption Seed = new();

    private static readonly Option<string> Certificate = new("--certificate")
    {
        HelpName = "FILE",
        Description = "Also write a proof that the allocation is best, which rankmax verify checks.",
    };

    private static readonly Option<bool> Stats =
        new("--stats") { Description = "End standard error with the timings, as one line of JSON." };

    public static Command Create() => new Subcommand(
        "solve",
        "Find the best allocation.",
        [MarketInput.File, Format, Destination.Out, Seed, ChangesFile.Option, Certificate, Stats, .. MarketInput.Options],
        RunAsync);

    private static async Task<int> RunAsync(ParseResult given)
    {
        string?[] inputs = [.. MarketInput.Paths(given), given.GetValue(ChangesFile.Option)];
        var (destination, proof) = (Destination.Of(given, Destination.Out, inputs), CertificateDestination(given, inputs));
        var (format, seed) = (Format.Choose(given, destination), Seed.Read(given));
        var changes = ChangesFile.Read(given.GetValue(ChangesFile.Option));
        var input = MarketInput.Read(given);

        var start = Stopwatch.GetTimestamp();
        var market = input.Use("Solving", document => new Market(document, seed));
        var solveSeconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        var changeSeconds = changes.ApplyTo(market);

        var (allocation, document) = (market.GetAllocation(), changes.Changes.IsEmpty ? input.Document : market.GetDocument());
        await destination.WriteAsync(output => AllocationWriter.WriteAsync(output, allocation, format, document));
        if (proof is not null)
        {
            await proof.WriteAsync(async output =>
            {
                await CertificateJson.WriteAsync(output, market.GetCertificate());
                output.WriteByte((byte)'\n');
            });
        }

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
            Messages.Note(
                $"note: posts below their minimum: {allocation.Shortfalls.Length}, such as {Ids.Quote(allocation.Shortfalls[0].Post)}.");
        }

        if (LeftOut.Advice(allocation, document) is { } advice)
        {
            Messages.Note($"note: {advice}");
        }
    }

    private static Destination? CertificateDestination(ParseResult given, string?[] inputs) => given.GetValue(Certificate) switch
    {
        null => null,
        "-" when given.GetValue(Destination.Out) is null or "-" => throw new InputException(
            InputError.Invalid,
            new Problem("the allocation goes to standard output; give it a file with --out") { Field = Certificate.Name }),
        _ => Destination.Of(given, Certificate, [.. inputs, given.GetValue(Destination.Out)]),
    };
}
