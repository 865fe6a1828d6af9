using System.CommandLine;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Hosting;
using Rankmax.Frontend;
using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Cli.Serving;

/// <summary>A silo and a frontend in one process, on SQLite.</summary>
internal static class ServeCommand
{
    public static Command Create()
    {
        var command = new Command("serve", "Run the whole service in one process. Set RANKMAX_ADMIN_KEY to choose the admin key.")
        {
            ServerOptions.Data,
            ServerOptions.Urls,
            ServerOptions.NewAdminKey,
            ServerOptions.MaxMarkets,
            ServerOptions.MaxRankedPairs,
            ServerOptions.MaxRequestsPerSecond,
        };

        // The host handles Ctrl+C itself, and takes the time that it needs to finish the writes under way.
        command.SetAction(given => Run(given).GetAwaiter().GetResult());
        return command;
    }

    private static async Task<int> Run(ParseResult given)
    {
        try
        {
            await Serve(given);
            return 0;
        }
        catch (Exception failure) when (failure is FormatException or StorageException or IOException)
        {
            await Console.Error.WriteLineAsync($"rankmax: {failure.Message}");
            return failure is FormatException ? 2 : 1;
        }
    }

    private static async Task Serve(ParseResult given)
    {
        var (urls, quotas, adminKey) = (given.GetRequiredValue(ServerOptions.Urls), ServerOptions.ReadQuotas(given), ServerOptions.AdminKey);
        var wantsNewAdminKey = given.GetValue(ServerOptions.NewAdminKey);
        if (wantsNewAdminKey && adminKey is not null)
        {
            throw new FormatException("--new-admin-key: RANKMAX_ADMIN_KEY is set, so change that instead.");
        }

        var folder = given.GetRequiredValue(ServerOptions.Data) is { Length: > 0 } data
            ? Path.GetFullPath(data)
            : throw new FormatException("--data: the folder's name is empty.");
        var builder = ServerHost.CreateBuilder(urls);
        await using var database = await SqliteDatabase.Open(folder);
        builder.UseOrleans(silo => silo.UseSoleSilo().UseMarkets(database, quotas));
        await using var app = builder.AddFrontend(new(adminKey)).Build().UseFrontend();

        // Keys are shown only once, so none is made until the server is sure to run.
        await Start(app, urls);
        var welcome = await Welcome.Prepare(app.Services, adminKey, wantsNewAdminKey);
        Console.Write(welcome.Describe(app.Urls, folder));
        await app.WaitForShutdownAsync();
    }

    private static async Task Start(WebApplication app, string urls)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception failure) when (failure is IOException or SocketException || failure.Source?.Contains("Kestrel") == true)
        {
            await app.StopAsync();
            throw new IOException(failure.InnerException is AddressInUseException
                ? $"Cannot listen on {urls}: the port is in use. Stop what uses it, or choose another with --urls."
                : $"Cannot listen on {urls}: {failure.Message}");
        }
    }
}
