using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Cli.Serving;

/// <summary>The options that bound what one request may cost, and how long it waits for others.</summary>
internal static class WorkOptions
{
    public static Option<string> MaxWork { get; } = ServerOptions.Text(
        "--max-work", "N", "The most steps of the engine that one request may take.", Workers.UsualMostWork);

    public static Option<string> BusySeconds { get; } =
        ServerOptions.Text("--busy-seconds", "N", "How long a request waits for a busy market.", 30);

    public static long ReadMaxWork(ParseResult given) => ServerOptions.Number(given, MaxWork, 1, long.MaxValue);

    public static TimeSpan ReadBusyTime(ParseResult given) => TimeSpan.FromSeconds(ServerOptions.Number(given, BusySeconds, 1, 600));

    public static void LimitWork(this IServiceCollection services, long mostWork) => services.AddSingleton(_ => new Workers(mostWork));
}
