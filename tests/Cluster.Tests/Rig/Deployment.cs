namespace Rankmax.Cluster.Tests;

/// <summary>A silo's process, the ports that it can take again, and its own way to PostgreSQL if it has one.</summary>
internal sealed record SiloProcess(RankmaxProcess Process, int SiloPort, int GatewayPort, MonitorPort Monitor, Relay? Storage)
{
    public Task WaitUntilReady() => WaitForReadiness(200);

    /// <summary>A silo that starts, or starts again, does not listen at first.</summary>
    public Task WaitForReadiness(int status) => Process.WaitUntil(async () =>
    {
        try
        {
            return (await Monitor.Api.Get("/readyz")).Status == status;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    });
}

/// <summary>A cluster of real processes on loopback.</summary>
internal sealed class Deployment : IAsyncDisposable
{
    private readonly List<RankmaxProcess> processes = [];
    private readonly Network? network;

    /// <summary>Given a network, the silos and the frontend run in it, and the deployment disposes of it.</summary>
    public Deployment(Network? network = null)
    {
        // Either may skip the test, and must do so before the other has made its folder.
        Programs.Find("redis-server", "redis-server");
        (Postgres, Redis, this.network) = (new(), new(), network);
        Connection = Postgres.Connection;
        network?.LetOut(Redis.Port);
        network?.LetIn(Admin.Url.Port);
    }

    /// <summary>How the silos started from here on reach PostgreSQL.</summary>
    public string Connection { get; set; }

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
        var storage = old?.Storage ?? network?.LetOut(Postgres.Port, inside: Ports.Free());
        _ = old is null ? network?.LetIn(monitor.Api.Url.Port) : null;
        var process = Launch(
        [
            "silo", "--postgres", storage is null ? Connection : $"{Connection};Port={storage.Port}", "--redis", Redis.Connection,
            "--silo-port", $"{siloPort}", "--gateway-port", $"{gatewayPort}", .. monitor.Arguments,
        ]);
        return new(process, siloPort, gatewayPort, monitor, storage);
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

    /// <summary>Orleans would wait ten minutes for a whole matching, which is longer than the client does.</summary>
    public async Task ExpectOutage(Api tenant)
    {
        var market = tenant.Market("market-19");
        foreach (var answer in await Task.WhenAll(
            market.Get("/matching"), market.Post("/draw?dryRun=true", """{"seed": 1}"""), Admin.Get("/readyz")))
        {
            answer.Expect(503);
            Assert.Equal("1", answer.Headers["Retry-After"]);
            Assert.DoesNotContain("127.0.0.1", answer.Text);
        }

        (await Admin.Get("/healthz")).Expect(200);
    }

    /// <summary>Makes a tenant. A cluster that has just changed may answer 503 at first.</summary>
    public async Task<Api> NewTenant()
    {
        Answer made = null!;
        await Eventually.Holds(async () => (made = await Admin.Post("/v1/tenants", $$"""{"id": "{{Guid.NewGuid():N}}"}""")).Status != 503);
        return Admin with { Key = (string)made.Expect(201)["key"]! };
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
        network?.Dispose();
        await Redis.DisposeAsync();
        await Postgres.DisposeAsync();
    }

    private RankmaxProcess Launch(string[] arguments)
    {
        processes.Add(new(arguments, Environment, Release, network?.Launcher));
        return processes[^1];
    }
}
