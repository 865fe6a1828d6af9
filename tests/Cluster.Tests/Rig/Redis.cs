using System.Diagnostics;

namespace Rankmax.Cluster.Tests;

/// <summary>A Redis server of the test's own, set up as the manual says. Its port and data outlive a restart.</summary>
internal sealed class Redis : IAsyncDisposable
{
    private readonly string program = Programs.Find("redis-server", "redis-server");
    private readonly TemporaryFolder folder = new();
    private Process? server;

    public int Port { get; } = Ports.Free();

    public string Connection => $"127.0.0.1:{Port}";

    public async Task Start()
    {
        server = Programs.Start(
            program, "--bind", "127.0.0.1", "--port", $"{Port}", "--dir", folder.Path,
            "--save", "", "--appendonly", "yes", "--appendfsync", "always");
        while (await server.StandardOutput.ReadLineAsync() is var line
            && line?.Contains("Ready to accept", StringComparison.Ordinal) != true)
        {
            Assert.True(line is not null, "Redis stopped before it was ready.");
        }
    }

    public Task LoseData() => Command("FLUSHALL");

    /// <summary>How many silos the table of members lists as active.</summary>
    public async Task<int> CountActiveSilos() =>
        (await Command("HVALS", "rankmax/members/rankmax")).Split('\n').Count(row => row.Contains("\"Status\":3,", StringComparison.Ordinal));

    public async Task Kill()
    {
        using var running = Interlocked.Exchange(ref server, null);
        running?.Kill();
        await (running?.WaitForExitAsync() ?? Task.CompletedTask);
    }

    public async ValueTask DisposeAsync()
    {
        await Kill();
        folder.Dispose();
    }

    private Task<string> Command(params string[] words) =>
        Programs.Run([Programs.Find("redis-cli", "redis-tools"), "-h", "127.0.0.1", "-p", $"{Port}", .. words]);
}
