using Microsoft.Playwright;

namespace Rankmax.WebConsole.Tests;

/// <summary>The machine's own Chromium, kept to loopback.</summary>
internal static class Chromium
{
    public const string Missing = "This test needs chromium on PATH.";

    /// <summary>No name resolves, so a page that wants something from outside is caught without getting it.</summary>
    private static readonly string[] Flags =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
        "--disable-sync", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ];

    /// <summary>The headless shell is the same engine without a window around each profile, and takes under half the work.</summary>
    public static string? Program { get; } =
        OnPath("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome.exe");

    public static Task<IBrowser> Launch(IPlaywright playwright) =>
        playwright.Chromium.LaunchAsync(new() { ExecutablePath = Program, Args = Flags });

    public static string? OnPath(params string[] names) => names
        .SelectMany(name => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);
}
