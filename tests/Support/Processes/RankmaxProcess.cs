using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using Xunit;

namespace Rankmax.Support;

/// <summary>One run of the built <c>rankmax</c>, with any command. The test's project must refer to src/Cli.</summary>
public sealed class RankmaxProcess : IAsyncDisposable
{
    /// <summary>Only a hang takes this long, however loaded the machine is.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly ConcurrentQueue<string> output = [];
    private readonly ConcurrentQueue<string> errors = [];
    private readonly Process process;

    /// <summary>
    /// Starts it, through a launcher such as <c>nsenter</c> if one is given. It inherits no <c>RANKMAX_*</c> variable, and a null
    /// value takes a variable away.
    /// </summary>
    public RankmaxProcess(
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string?>? environment = null,
        string? assembly = null,
        string[]? launcher = null)
    {
        string[] command =
            [.. launcher ?? [], Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", assembly ?? Assembly, .. arguments];
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment.Keys.Where(name => name.StartsWith("RANKMAX_", StringComparison.Ordinal)).ToList()
            .ForEach(name => start.Environment.Remove(name));

        foreach (var (name, value) in ForFewCores.Concat(environment ?? new Dictionary<string, string?>()))
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Keep(output, line.Data);
        process.ErrorDataReceived += (_, line) => Keep(errors, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>The executable's assembly, from the same configuration as the running tests.</summary>
    public static string Assembly { get; } = Path.Combine(
        Repository.Root, "artifacts", "bin", "Cli", new DirectoryInfo(AppContext.BaseDirectory).Name, "rankmax.dll");

    /// <summary>
    /// Tests run many short-lived processes on few cores, where spinning, profiling and early optimising cost more than they gain.
    /// </summary>
    public static IReadOnlyDictionary<string, string?> ForFewCores { get; } = new Dictionary<string, string?>
    {
        ["DOTNET_ThreadPool_UnfairSemaphoreSpinLimit"] = "0",
        ["DOTNET_TieredPGO"] = "0",
        ["DOTNET_TC_CallCountThreshold"] = "0x1000",
    };

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <summary>Standard output so far.</summary>
    public string Output => string.Join('\n', output);

    /// <summary>Standard error so far, which holds the log.</summary>
    public string Errors => string.Join('\n', errors);

    /// <summary>Waits for a condition, and fails with all that the process printed if it exits or hangs first.</summary>
    public async Task WaitUntil(Func<Task<bool>> holds)
    {
        for (var waited = Stopwatch.StartNew(); !await holds(); await Task.Delay(50))
        {
            if (HasExited || waited.Elapsed > Patience)
            {
                var how = HasExited ? $"exited with {await WaitForExit()}" : "hangs";
                Assert.Fail($"rankmax {how}.\n{Output}\n{Errors}");
            }
        }
    }

    public Task WaitForOutput(string text) => WaitUntil(() => Task.FromResult(Output.Contains(text, StringComparison.Ordinal)));

    /// <summary>Waits for the end of the process and of its output, and returns the exit code.</summary>
    public async Task<int> WaitForExit()
    {
        await process.WaitForExitAsync().WaitAsync(Patience);
        return process.ExitCode;
    }

    /// <summary>As <c>kill -9</c>: the process gets no chance to finish anything.</summary>
    public Task Kill()
    {
        process.Kill();
        return WaitForExit();
    }

    /// <summary>Sends SIGTERM, and returns the exit code.</summary>
    public async Task<int> Stop()
    {
        await Signal("TERM");
        return await WaitForExit();
    }

    /// <summary>Sends a signal such as <c>STOP</c> or <c>CONT</c>. Skips the calling test on Windows.</summary>
    public async Task Signal(string name)
    {
        Skip.If(OperatingSystem.IsWindows(), "This test sends a signal, which Windows lacks.");
        using var kill = Process.Start("sh", ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -s {name} {Id}")]);
        await kill.WaitForExitAsync();
        Assert.Equal(0, kill.ExitCode);
    }

    public async ValueTask DisposeAsync()
    {
        await Kill();
        process.Dispose();
    }

    private static void Keep(ConcurrentQueue<string> lines, string? line)
    {
        if (line is not null)
        {
            lines.Enqueue(line);
        }
    }
}
