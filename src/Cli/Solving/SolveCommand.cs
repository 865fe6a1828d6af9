using System.CommandLine;
using Rankmax.Cli.Files;
using Rankmax.Cli.Terminal;
using Rankmax.Formats.Json;
using Rankmax.Formats.Writing;

namespace Rankmax.Cli.Solving;

/// <summary>From files to an allocation, with the engine alone.</summary>
internal static class SolveCommand
{
    private static readonly FormatOption Format = new(Enum.GetValues<OutputFormat>());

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
        [MarketInput.File, Format, Destination.Out, Certificate, Stats, .. Job.Options],
        RunAsync);

    private static async Task<int> RunAsync(ParseResult given)
    {
        var inputs = Job.Paths(given);
        var (destination, proof) = (Destination.Of(given, Destination.Out, inputs), CertificateDestination(given, inputs));
        var format = Format.Choose(given, destination);
        var job = new Job(given);
        var solution = job.Solve();

        var allocation = solution.Market.GetAllocation();
        var report = new Report(allocation, solution.Document, solution.Told) { Closures = solution.Closures };
        await destination.WriteAsync(output => AllocationWriter.WriteAsync(output, report, format));
        if (proof is not null)
        {
            await proof.WriteJsonAsync(output => CertificateJson.WriteAsync(output, solution.Market.GetCertificate()));
        }

        if (Minimums.Warning(solution) is { } warning)
        {
            Messages.Warning(warning);
        }

        if (!given.GetValue(MarketInput.Quiet))
        {
            var isShown = format == OutputFormat.Table && given.GetValue(Destination.Out) is null;
            foreach (var remark in Remarks(solution, allocation, isShown ? null : report).OfType<string>())
            {
                Messages.Note($"note: {remark}");
            }
        }

        if (given.GetValue(Stats))
        {
            Messages.Note(FormattableString.Invariant(
                $$"""{"readSeconds":{{job.Input.Seconds:F6}},"solveSeconds":{{solution.SolveSeconds:F6}},"changes":{{job.Changes.Changes.Length}},"changeSeconds":{{solution.ChangeSeconds:F6}}}"""));
        }

        return Subcommand.Done;
    }

    // What a table on the screen has said is not said again.
    private static IEnumerable<string?> Remarks(Solution solution, Allocation allocation, Report? unseen) =>
    [
        .. unseen is null ? [] : Minimums.Shortfalls(allocation),
        unseen?.MovesInBrief,
        solution.Closures is { } plan ? Minimums.Describe(plan) : Minimums.Offer(solution, allocation),
        LeftOut.Advice(solution, allocation),
    ];

    private static Destination? CertificateDestination(ParseResult given, string?[] inputs) => given.GetValue(Certificate) switch
    {
        null => null,
        "-" when given.GetValue(Destination.Out) is null or "-" =>
            throw Certificate.Refuse("the allocation goes to standard output; give it a file with --out"),
        _ => Destination.Of(given, Certificate, [.. inputs, given.GetValue(Destination.Out)]),
    };
}
