using System.CommandLine;
using Rankmax.Cli.Files;
using Rankmax.Cli.Terminal;
using Rankmax.Formats.Json;

namespace Rankmax.Cli.Solving;

/// <summary>Shows exactly what was read, in the form that the service takes.</summary>
internal static class ConvertCommand
{
    public static Command Create() => new Subcommand(
        "convert",
        "Print the market that some files describe, as JSON.",
        [MarketInput.File, Destination.Out, .. Job.Options],
        RunAsync);

    private static async Task<int> RunAsync(ParseResult given)
    {
        var destination = Destination.Of(given, Destination.Out, Job.Paths(given));
        var document = new Job(given).Describe();
        await destination.WriteJsonAsync(output => MarketJson.WriteAsync(output, document, indented: true));
        return Subcommand.Done;
    }
}
