using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace Rankmax.Cli.Serving;

/// <summary>What every server process shares: where it listens, and a log that is quiet until something is wrong.</summary>
internal static class ServerHost
{
    public static WebApplicationBuilder CreateBuilder(string urls)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            Args = ["--hostBuilder:reloadConfigOnChange=false"],
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.WebHost.UseUrls([.. urls.Split(';', StringSplitOptions.TrimEntries).Select(Check)]);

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
        return builder;
    }

    /// <summary>The server takes any host name that it does not know to mean every interface, so a typo must not get that far.</summary>
    private static string Check(string url)
    {
        var isHttp = Uri.TryCreate(url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"), UriKind.Absolute, out var address)
            && address is { Scheme: "http" or "https", PathAndQuery: "/" };
        return isHttp && (address!.HostNameType != UriHostNameType.Dns || address.Host == "localhost")
            ? address is { Host: "localhost", Port: 0 } ? $"{address.Scheme}://127.0.0.1:0" : url
            : throw new FormatException($"--urls: {Ids.Quote(url)} is not an address to listen on, such as http://127.0.0.1:5080 or http://*:80.");
    }
}
