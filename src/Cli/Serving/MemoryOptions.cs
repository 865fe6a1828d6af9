using System.CommandLine;
using Rankmax.Silo;

namespace Rankmax.Cli.Serving;

/// <summary>The options that say when markets leave memory. They stay in storage, and come back at their next call.</summary>
internal static class MemoryOptions
{
    private static readonly Option<string> IdleSeconds =
        ServerOptions.Text("--idle-seconds", "N", "How long an unused market stays in memory.", 900);

    private static readonly Option<string> MemoryPercent =
        ServerOptions.Text("--memory-percent", "N", "The share of the memory limit past which markets are shed.", 80);

    public static Option[] All => [IdleSeconds, MemoryPercent];

    public static Housekeeping Read(ParseResult given) => new(
        TimeSpan.FromSeconds(ServerOptions.Number(given, IdleSeconds, 2, 31_536_000)),
        (int)ServerOptions.Number(given, MemoryPercent, 1, 100));
}
