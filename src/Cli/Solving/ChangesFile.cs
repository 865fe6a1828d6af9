using System.Collections.Immutable;
using System.CommandLine;
using Rankmax.Cli.Files;
using Rankmax.Cli.Terminal;
using Rankmax.Formats;
using Rankmax.Formats.Reading;

namespace Rankmax.Cli.Solving;

/// <summary>A file with one change on each line.</summary>
internal sealed record ChangesFile(string? Name, ImmutableArray<(int Line, Change Change)> Changes)
{
    public static Option<string> Option { get; } = new("--changes")
    {
        HelpName = "FILE",
        Description = "Then apply these changes, one JSON object a line, each with the fewest moves.",
    };

    public static ChangesFile Read(string? path) =>
        path is null ? new(null, []) : new(Source.NameOf(path), MarketReader.ReadChanges(Source.Load(path)));

    /// <summary>Applies each change as its own update, and returns the seconds that they took.</summary>
    public double ApplyTo(Market market)
    {
        var done = 0;
        using var progress = new Progress(() => $"Applying change {done + 1:N0} of {Changes.Length:N0}");
        try
        {
            for (; done < Changes.Length; done++)
            {
                market.Apply(Changes[done].Change);
            }
        }
        catch (MarketException refusal)
        {
            throw InputException.From(refusal, Name, Changes[done].Line);
        }

        return done == 0 ? 0 : progress.Seconds;
    }
}
