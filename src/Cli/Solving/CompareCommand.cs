using System.CommandLine;
using System.Text.Json;
using Rankmax.Cli.Files;
using Rankmax.Cli.Terminal;
using Rankmax.Formats;
using Rankmax.Formats.Json;
using Rankmax.Formats.Writing;

namespace Rankmax.Cli.Solving;

/// <summary>Sets the four objectives side by side, for someone who must choose one.</summary>
internal static class CompareCommand
{
    private static readonly FormatOption Format = new(OutputFormat.Table, OutputFormat.Json);

    public static Command Create() => new Subcommand(
        "compare",
        "Show what each of the four objectives gives.",
        [MarketInput.File, Format, Destination.Out, .. Job.Options.Where(option => option.Name != "--objective")],
        RunAsync);

    private static async Task<int> RunAsync(ParseResult given)
    {
        var destination = Destination.Of(given, Destination.Out, Job.Paths(given));
        var format = Format.Choose(given, destination);
        var comparison = Compare(new Job(given));
        await (format == OutputFormat.Json
            ? destination.WriteJsonAsync(output => JsonSerializer.SerializeAsync(output, comparison, MarketJson.Indented))
            : destination.WriteAsync(output => AllocationWriter.WriteTableAsync(output, comparison)));
        return Subcommand.Done;
    }

    // Each column is what solve prints with that objective and the same options, down to how ties fall.
    private static Comparison Compare(Job job)
    {
        if (job.Changes.Changes.FirstOrDefault(one => one.Change is PutObjective) is { Change: not null } clash)
        {
            throw new InputException(InputError.Invalid, new Problem("this sets the objective, which leaves nothing to compare")
            {
                File = job.Changes.Name,
                Line = clash.Line,
            });
        }

        var applicants = 0;
        var results = Enum.GetValues<Objective>().Select(objective =>
        {
            var solution = job.Solve(objective);
            var allocation = solution.Market.GetAllocation();
            applicants = solution.Market.ApplicantCount;
            return ObjectiveResult.Of(allocation) with
            {
                Moved = new Report(allocation, told: solution.Told).Moves?.Length,
                Closed = solution.Document.Posts?.Count(post => post.Closed) ?? 0,
            };
        }).ToList();
        return new(applicants, [.. results]);
    }
}
