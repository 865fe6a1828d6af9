using System.Diagnostics;

namespace Rankmax.WebConsole.Tests;

/// <summary>A real OpenID Connect provider, a server that trusts it, and a TLS proxy before that server.</summary>
public sealed class MembersSite : IAsyncLifetime, IDisposable
{
    private static readonly string Installed = Path.Combine(Repository.Root, "artifacts", "provider");

    private Process? provider;
    private Server? server;
    private TlsProxy? proxy;

    public Uri Issuer { get; } = new($"http://127.0.0.1:{Ports.Free()}");

    public Server Server
    {
        get
        {
            Skip.If(server is null, "This test needs node, and oidc-provider in artifacts/provider, where .ci/run installs it.");
            return server;
        }
    }

    public Uri ProxyUrl => proxy!.Url;

    public async Task InitializeAsync()
    {
        if (Chromium.OnPath("node", "node.exe") is not { } node || !Directory.Exists(Path.Combine(Installed, "node_modules")))
        {
            return;
        }

        server = await Server.Start(starting =>
        {
            starting.Arguments.AddRange(["--oidc-issuer", Issuer.ToString(), "--oidc-client-id", "rankmax"]);
            starting.Environment["RANKMAX_OIDC_CLIENT_SECRET"] = "the-secret";
        });
        proxy = new(server.Url);
        var script = Path.Combine(Repository.Root, "tests", "Console.Tests", "Provider", "provider.mjs");
        string[] arguments = [script, Installed, $"{Issuer.Port}", $"{server.Url}sign-in/callback", $"{proxy.Url}sign-in/callback"];
        provider = Process.Start(new ProcessStartInfo(node, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var errors = provider.StandardError.ReadToEndAsync();
        while (await provider.StandardOutput.ReadLineAsync() is var line and not "listening")
        {
            Assert.True(line is not null, $"The provider stopped.\n{(line is null ? await errors : "")}");
        }
    }

    public void Dispose() => proxy?.Dispose();

    public async Task DisposeAsync()
    {
        provider?.Kill();
        provider?.Dispose();
        await (server?.DisposeAsync() ?? default);
    }
}
