using System.Diagnostics;
using System.Text.Json;
using Rankmax.Formats.Json;
using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>What a user waits for, by <c>rankmax solve --stats</c>, each time in a new process: this checkout's, or another.</summary>
internal static class UserSolve
{
    public static double Time(MarketDocument document, string? program = null)
    {
        using var folder = new TemporaryFolder();
        var market = Write(folder, "market.json", [document]);
        return Clock.Median(() => Solve(program, "solveSeconds", folder, market));
    }

    /// <summary>The whole command, from the start of its process to the written result.</summary>
    public static double TimeCommand(MarketDocument document)
    {
        using var folder = new TemporaryFolder();
        var market = Write(folder, "market.json", [document]);
        return Clock.Median(() => Clock.Time(() => Solve(null, "solveSeconds", folder, market)));
    }

    /// <summary>The mean time of the changes that follow a solve.</summary>
    public static double TimeUpdates(MarketDocument document, Change[] changes, string? program = null)
    {
        using var folder = new TemporaryFolder();
        return Solve(program, "changeSeconds", folder, Write(folder, "market.json", [document]), "--changes", Write(folder, "changes", changes))
            / changes.Length;
    }

    private static string Write<T>(TemporaryFolder folder, string name, T[] lines)
    {
        var file = Path.Combine(folder.Path, name);
        File.WriteAllLines(file, lines.Select(line => JsonSerializer.Serialize(line, MarketJson.Options)));
        return file;
    }

    private static double Solve(string? program, string figure, TemporaryFolder folder, params string[] inputs)
    {
        string[] arguments = ["solve", .. inputs, "--stats", "--quiet", "--format", "json", "--out", Path.Combine(folder.Path, "result.json")];
        using var process = Process.Start(new ProcessStartInfo(program ?? Served.Program, arguments) { RedirectStandardError = true })!;
        var errors = process.StandardError.ReadToEnd();
        using var stats = JsonDocument.Parse(Array.Find(errors.Split('\n'), line => line.StartsWith('{'))
            ?? throw new InvalidOperationException($"rankmax solve printed no statistics: {errors}"));
        return stats.RootElement.GetProperty(figure).GetDouble();
    }
}
