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
        [MarketInput.File, Format, Destination.Out, .. MarketInput.Options.Where(option => option.Name != "--objective")],
        RunAsync);

    private static async Task<int> RunAsync(ParseResult given)
    {
        var destination = Destination.Of(given, Destination.Out, MarketInput.Paths(given));
        var format = Format.Choose(given, destination);
        var comparison = MarketInput.Read(given).Use("Solving four times", document => Comparison.Of(document));
        await destination.WriteAsync(
            format == OutputFormat.Json ? WriteJsonAsync : output => AllocationWriter.WriteTableAsync(output, comparison));
        return Subcommand.Done;

        async Task WriteJsonAsync(Stream output)
        {
            await JsonSerializer.SerializeAsync(output, comparison, MarketJson.Indented);
            output.WriteByte((byte)'\n');
        }
    }
}
