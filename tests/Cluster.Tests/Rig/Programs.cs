using System.Diagnostics;
using System.Globalization;

namespace Rankmax.Cluster.Tests;

/// <summary>Runs the machine's own programs. A test that needs one that is missing skips.</summary>
internal static class Programs
{
    private const string DebianPostgres = "/usr/lib/postgresql";

    public static string Find(string name, string package)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), $"This test runs {name}, and does so only on Linux.");
        var folders = (Directory.Exists(DebianPostgres) ? Directory.GetDirectories(DebianPostgres) : [])
            .OrderDescending()
            .Select(version => Path.Combine(version, "bin"))
            .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
            .Append("/usr/sbin");
        var found = folders
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(path => File.Exists(path) && File.ResolveLinkTarget(path, returnFinalTarget: true)?.Exists != false);
        Skip.If(found is null, $"This test needs {name}, from Debian's package {package}.");
        return found;
    }

    public static Process Start(params string[] command) => Process.Start(new ProcessStartInfo(command[0], command[1..])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        WorkingDirectory = Path.GetTempPath(),
    })!;

    /// <summary>Runs a command that must succeed, and returns its output.</summary>
    public static async Task<string> Run(params string[] command)
    {
        using var process = Start(command);
        var printed = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{string.Join(' ', command)} failed.\n{string.Concat(printed)}");
        return printed[0];
    }

    /// <summary>A process that has just ended by itself is no failure.</summary>
    public static Task Signal(string name, params IEnumerable<int> processes) =>
        Run("sh", "-c", $"kill -s {name} {string.Join(' ', processes.Select(id => id.ToString(CultureInfo.InvariantCulture)))} || true");

    /// <summary>Runs a command of rankmax to its end.</summary>
    public static async Task<(int Code, string Output, string Errors)> RunRankmax(params string[] arguments)
    {
        await using var process = new RankmaxProcess(arguments);
        return (await process.WaitForExit(), process.Output, process.Errors);
    }

    public static async Task RankmaxSucceeds(params string[] arguments)
    {
        var (code, _, errors) = await RunRankmax(arguments);
        Assert.True(code == 0, errors);
    }
}
