using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>A real <c>rankmax serve</c> with its default settings, and one tenant's client on the same machine.</summary>
internal sealed class Served(Server server, Api tenant, Api monitor) : Client(tenant), IAsyncDisposable
{
    private static readonly Lazy<bool> IsBuilt = new(Build);

    /// <summary>The executable. The engine's sections need none, so it is built only when a server is started.</summary>
    public static string Program =>
        IsBuilt.Value
            ? RankmaxProcess.Assembly[..^".dll".Length]
            : throw new InvalidOperationException("src/Cli does not build.");

    public Api Tenant { get; } = tenant;

    /// <summary>The server's resident memory in bytes, now and at its highest.</summary>
    public (long Now, long Peak) Memory
    {
        get
        {
            using var process = Process.GetProcessById(server.Process.Id);
            return (process.WorkingSet64, process.PeakWorkingSet64);
        }
    }

    /// <summary>Starts a server. Only one that serves its metrics can <see cref="CountActiveMarkets"/>.</summary>
    public static async Task<Served> Start(bool servesMetrics = false)
    {
        var monitor = new Api(new($"http://127.0.0.1:{Ports.Free()}"));
        _ = Program;
        var server = await Server.Start(usual =>
        {
            foreach (var name in RankmaxProcess.ForFewCores.Keys)
            {
                usual.Environment[name] = Environment.GetEnvironmentVariable(name);
            }

            usual.Arguments.AddRange(servesMetrics ? ["--monitor-urls", monitor.Url.ToString()] : []);
        });
        return new(server, await server.Admin.NewTenant(), monitor);
    }

    public Task<Api> NewTenant() => server.Admin.NewTenant();

    /// <summary>Kills the server and starts it again, so that every market is in storage alone.</summary>
    public Task Restart() => server.Restart();

    public async Task<int> CountActiveMarkets() => int.Parse(
        Regex.Match(
            (await monitor.Get("/metrics")).Text, @"^rankmax_active_markets\S* (\d+)", RegexOptions.Multiline).Groups[1].Value,
        CultureInfo.InvariantCulture);

    /// <summary>The size of a backup.</summary>
    public async Task<long> CountStoredBytes()
    {
        using var folder = new TemporaryFolder();
        var file = Path.Combine(folder.Path, "backup");
        await using var backup = new RankmaxProcess(["backup", file, "--data", server.Folder]);
        await backup.WaitForExit();
        return new FileInfo(file).Length;
    }

    public ValueTask DisposeAsync()
    {
        Dispose();
        return server.DisposeAsync();
    }

    private static bool Build()
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Name == "release" ? "Release" : "Debug";
        using var build = Process.Start(
            "dotnet",
            ["build", Path.Combine(
                Repository.Root, "src", "Cli"), "-c", configuration, "-v:q", "-tl:off", "-clp:ErrorsOnly", "-nologo"]);
        build.WaitForExit();
        return build.ExitCode == 0;
    }
}
