namespace Rankmax.Cluster.Tests;

/// <summary>A silo's process, and the ports that it can take again.</summary>
internal sealed record SiloProcess(RankmaxProcess Process, int SiloPort, int GatewayPort, MonitorPort Monitor)
{
    public Task WaitUntilReady() => Process.WaitUntil(async () =>
        Process.Output.Contains("Ctrl+C", StringComparison.Ordinal) && (await Monitor.Api.Get("/readyz")).Status == 200);
}

/// <summary>A cluster of real processes on loopback.</summary>
internal sealed class Deployment : IAsyncDisposable
{
    private readonly List<RankmaxProcess> processes = [];

    public Deployment()
    {
        // Either may skip the test, and must do so before the other has made its folder.
        Programs.Find("redis-server", "redis-server");
        (Postgres, Redis) = (new(), new());
    }

    public Postgres Postgres { get; }

    public Redis Redis { get; }

    public Api Admin { get; } = new(new($"http://127.0.0.1:{Ports.Free()}"), Server.AdminKey);

    public RankmaxProcess Frontend { get; private set; } = null!;

    /// <summary>Further variables for the processes started from here on.</summary>
    public Dictionary<string, string?> Environment { get; } = new() { ["RANKMAX_ADMIN_KEY"] = Server.AdminKey };

    /// <summary>The assembly of another release, for the processes started from here on.</summary>
    public string? Release { get; set; }

    /// <summary>Starts whatever is not running, all at once, and waits until it is ready.</summary>
    public async Task<SiloProcess[]> Start(int silos = 2, bool startsStorage = true)
    {
        await (startsStorage ? Task.WhenAll(Postgres.Start(), Redis.Start()) : Task.CompletedTask);
        var started = Enumerable.Range(0, silos).Select(_ => LaunchSilo()).ToArray();
        LaunchFrontend();
        await Task.WhenAll(started.Select(silo => silo.WaitUntilReady()));
        await Frontend.WaitForOutput("Ctrl+C");
        await WaitForReadiness(200);
        return started;
    }

    /// <summary>Launches a silo, on new ports or on those of one that has stopped.</summary>
    public SiloProcess LaunchSilo(SiloProcess? old = null)
    {
        var (siloPort, gatewayPort, monitor) =
            (old?.SiloPort ?? Ports.Free(), old?.GatewayPort ?? Ports.Free(), old?.Monitor ?? new());
        var process = Launch(
        [
            "silo", "--postgres", Postgres.Connection, "--redis", Redis.Connection,
            "--silo-port", $"{siloPort}", "--gateway-port", $"{gatewayPort}", .. monitor.Arguments,
        ]);
        return new(process, siloPort, gatewayPort, monitor);
    }

    public RankmaxProcess LaunchFrontend() =>
        Frontend = Launch(["frontend", "--redis", Redis.Connection, "--urls", Admin.Url.ToString()]);

    /// <summary>Starts a further frontend, and returns its address.</summary>
    public async Task<Uri> AddFrontend()
    {
        var url = new Uri($"http://127.0.0.1:{Ports.Free()}");
        await Launch(["frontend", "--redis", Redis.Connection, "--urls", url.ToString()]).WaitForOutput("Ctrl+C");
        return url;
    }

    /// <summary>Waits until the frontend's /readyz has a status, and returns that answer.</summary>
    public async Task<Answer> WaitForReadiness(int status)
    {
        Answer answer = null!;
        await Eventually.Holds(async () => (answer = await Admin.Get("/readyz")).Status == status, $"/readyz answers {status}");
        return answer;
    }

    public Task KillEverything() => Task.WhenAll([Postgres.Kill(), Redis.Kill(), .. processes.Select(process => process.Kill())]);

    public async ValueTask DisposeAsync()
    {
        if (System.Environment.GetEnvironmentVariable("CLUSTER_LOGS") is { } logs)
        {
            processes.ForEach(
                process => File.WriteAllText(Path.Combine(logs, $"{process.Id}.log"), $"{process.Output}\n{process.Errors}"));
        }

        await Task.WhenAll(processes.Select(process => process.DisposeAsync().AsTask()));
        await Redis.DisposeAsync();
        await Postgres.DisposeAsync();
    }

    private RankmaxProcess Launch(string[] arguments)
    {
        processes.Add(new(arguments, Environment, Release));
        return processes[^1];
    }
}
