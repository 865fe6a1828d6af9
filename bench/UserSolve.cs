using System.Diagnostics;
using System.Text.Json;
using Rankmax.Formats.Json;
using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>What a user waits for: <c>solveSeconds</c> of <c>rankmax solve --stats</c>, each time in a new process.</summary>
internal static class UserSolve
{
    /// <summary>Times this checkout's executable, or another one.</summary>
    public static double Time(MarketDocument document, string? program = null)
    {
        using var folder = new TemporaryFolder();
        var file = Path.Combine(folder.Path, "market.json");
        File.WriteAllBytes(file, JsonSerializer.SerializeToUtf8Bytes(document, MarketJson.Options));
        string[] arguments = ["solve", file, "--stats", "--format", "json", "--out", Path.Combine(folder.Path, "result.json")];
        return Clock.Median(() =>
        {
            using var process = Process.Start(new ProcessStartInfo(program ?? Served.Program, arguments) { RedirectStandardError = true })!;
            var errors = process.StandardError.ReadToEnd();
            using var stats = JsonDocument.Parse(Array.Find(errors.Split('\n'), line => line.StartsWith('{'))
                ?? throw new InvalidOperationException($"rankmax solve printed no statistics: {errors}"));
            return stats.RootElement.GetProperty("solveSeconds").GetDouble();
        });
    }
}
