using System.Diagnostics;

namespace Rankmax.Cluster.Tests;

/// <summary>A Redis server of the test's own, set up as the manual says. Its port and data outlive a restart.</summary>
internal sealed class Redis : IAsyncDisposable
{
    private readonly string program = Programs.Find("redis-server", "redis-server");
    private readonly TemporaryFolder folder = new();
    private readonly int port = Ports.Free();
    private Process? server;

    public string Connection => $"127.0.0.1:{port}";

    public async Task Start()
    {
        server = Programs.Start(
            program,
            "--bind",
            "127.0.0.1",
            "--port",
            $"{port}",
            "--dir",
            folder.Path,
            "--save",
            "",
            "--appendonly",
            "yes",
            "--appendfsync",
            "always");
        while (await server.StandardOutput.ReadLineAsync() is var line
            && line?.Contains("Ready to accept", StringComparison.Ordinal) != true)
        {
            Assert.True(line is not null, "Redis stopped before it was ready.");
        }
    }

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
}
