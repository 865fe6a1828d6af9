using System.CommandLine;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Cli.Serving;

/// <summary>What every server process shares: where it listens, and a log that is quiet until something is wrong.</summary>
internal static class ServerHost
{
    private static readonly string[] HostArguments = ["--hostBuilder:reloadConfigOnChange=false"];

    /// <summary>A command whose failures end in one line, with exit code 2 for a bad option and 1 otherwise.</summary>
    public static Command Command(string name, string description, IEnumerable<Option> options, Func<ParseResult, Task> run)
    {
        var command = new Command(name, description);
        options.ToList().ForEach(command.Add);

        // The host handles Ctrl+C itself, and takes the time that it needs to finish the writes under way.
        command.SetAction(given =>
        {
            try
            {
                run(given).GetAwaiter().GetResult();
                return 0;
            }
            catch (Exception failure)
                when (failure is FormatException or StorageException or IOException or UnauthorizedAccessException)
            {
                Console.Error.WriteLine($"rankmax: {failure.Message}");
                return failure is FormatException ? 2 : 1;
            }
        });
        return command;
    }

    public static WebApplicationBuilder CreateBuilder(string urls, string option = "--urls")
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            Args = HostArguments,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.WebHost.UseUrls([.. urls.Split(';', StringSplitOptions.TrimEntries).Select(url => Check(url, option))]);
        UseQuietLog(builder);
        return builder;
    }

    /// <summary>A host that serves no HTTP, and that whoever builds it must stop.</summary>
    public static HostApplicationBuilder CreateWorker()
    {
        var builder = Host.CreateApplicationBuilder(
            new HostApplicationBuilderSettings { Args = HostArguments, ContentRootPath = AppContext.BaseDirectory });
        UseQuietLog(builder);
        builder.LeaveSignalsToOthers();
        return builder;
    }

    public static void LeaveSignalsToOthers(this IHostApplicationBuilder builder) =>
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();

    public static async Task Start(WebApplication app, string urls, string option = "--urls")
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception failure) when (failure is IOException or SocketException || failure.Source?.Contains("Kestrel") == true)
        {
            await app.StopAsync();
            throw new IOException(failure.InnerException is AddressInUseException
                ? $"Cannot listen on {urls}: the port is in use. Stop what uses it, or choose another with {option}."
                : $"Cannot listen on {urls}: {failure.Message}");
        }
    }

    private static void UseQuietLog(IHostApplicationBuilder builder)
    {
        // As configuration, so that Logging__LogLevel__* variables can override them.
        builder.Configuration.AddInMemoryCollection(new Dictionary<string, string?>
        {
            ["Logging:LogLevel:Default"] = "Warning",
            ["Logging:LogLevel:Orleans"] = "Error",
            ["Logging:LogLevel:Microsoft.AspNetCore.DataProtection"] = "Error",

            // A start that fails is told in one plain line, without the host's stack trace.
            ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
        }).AddEnvironmentVariables();
        builder.Logging.ClearProviders()
            .AddSimpleConsole(format => (format.SingleLine, format.TimestampFormat) = (true, "yyyy-MM-dd HH:mm:ss "))
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
    }

    /// <summary>
    /// The server takes any host name that it does not know to mean every interface, so a typo must not get that far.
    /// </summary>
    private static string Check(string url, string option)
    {
        var isHttp =
            Uri.TryCreate(url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"), UriKind.Absolute, out var address)
                && address is { Scheme: "http" or "https", PathAndQuery: "/" };
        return isHttp && (address!.HostNameType != UriHostNameType.Dns || address.Host == "localhost")
            ? address is { Host: "localhost", Port: 0 } ? $"{address.Scheme}://127.0.0.1:0" : url
            : throw new FormatException(
                $"{option}: {Ids.Quote(url)} is not an address to listen on, such as http://127.0.0.1:5080 or http://*:80.");
    }

    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
