using System.CommandLine;
using Microsoft.Extensions.Hosting;
using Rankmax.Cli.Monitoring;
using Rankmax.Frontend;
using Rankmax.Silo;

namespace Rankmax.Cli.Serving;

/// <summary>A silo and a frontend in one process, on SQLite.</summary>
internal static class ServeCommand
{
    public static Command Create() => ServerHost.Command(
        "serve",
        "Run the whole service in one process. Set RANKMAX_ADMIN_KEY to choose the admin key.",
        [
            ServerOptions.Data,
            ServerOptions.Urls,
            ServerOptions.NewAdminKey,
            ServerOptions.MaxMarkets,
            ServerOptions.MaxRankedPairs,
            ServerOptions.MaxRequestsPerSecond,
            EmbeddingOptions.WebhookAllow,
            EmbeddingOptions.CorsOrigin,
            WorkOptions.MaxWork,
            WorkOptions.BusySeconds,
            .. MailOptions.All,
            .. MemoryOptions.All,
            .. ProviderOptions.All,
            .. Telemetry.Options,
        ],
        Serve);

    private static async Task Serve(ParseResult given)
    {
        var (urls, quotas, adminKey) =
            (given.GetRequiredValue(ServerOptions.Urls), ServerOptions.ReadQuotas(given), ServerOptions.AdminKey);
        var wantsNewAdminKey = given.GetValue(ServerOptions.NewAdminKey);
        if (wantsNewAdminKey && adminKey is not null)
        {
            throw new FormatException("--new-admin-key: RANKMAX_ADMIN_KEY is set, so change that instead.");
        }

        var (folder, housekeeping, mail) = (ServerOptions.ReadFolder(given), MemoryOptions.Read(given), MailOptions.Read(given));
        var (guard, origins) = (EmbeddingOptions.ReadGuard(given), EmbeddingOptions.ReadOrigins(given));
        var (builder, provider) = (ServerHost.CreateBuilder(urls), ProviderOptions.Read(given));
        var busyTime = WorkOptions.ReadBusyTime(given);
        builder.Services.LimitWork(WorkOptions.ReadMaxWork(given));
        await using var telemetry = await Telemetry.Start(given, "serve");
        await using var database = await SqliteDatabase.Open(folder);
        builder.UseOrleans(silo => telemetry.Trace(housekeeping.ApplyTo(
            silo.UseSoleSilo().UseMarkets(database, quotas).UseWebhooks(database, guard).UseMail(database, mail))));
        var options = new FrontendOptions(adminKey) { CorsOrigins = origins, Provider = provider, BusyTime = busyTime };
        await using var app = builder.AddFrontend(options).Build().UseFrontend().UseDashboard();

        // Keys are shown only once, so none is made until the server is sure to run.
        await ServerHost.Start(app, urls);
        var welcome = await Welcome.Prepare(app.Services, adminKey, wantsNewAdminKey);
        Console.Write(welcome.Describe(app.Urls, folder));
        await app.WaitForShutdownAsync();
    }
}
