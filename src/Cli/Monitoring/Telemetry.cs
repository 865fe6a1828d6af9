using System.CommandLine;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Rankmax.Cli.Serving;
using Rankmax.Frontend;
using Rankmax.Grains;
using Sdk = OpenTelemetry.Sdk;

namespace Rankmax.Cli.Monitoring;

/// <summary>Exports a process's metrics and traces. With neither option it does nothing, and opens no port.</summary>
internal sealed class Telemetry : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private static readonly Option<string> MonitorUrls =
        ServerOptions.Text("--monitor-urls", "URL", "A private address at which to serve /metrics to Prometheus.", "");

    private MeterProvider? metrics;
    private TracerProvider? traces;
    private WebApplication? listener;

    public static Option[] Options => [MonitorUrls];

    /// <summary>What a silo's /readyz asks, or null while it is no member. It has no other port for that.</summary>
    public Func<Task<bool>>? ReadinessCheck { get; set; }

    public static async Task<Telemetry> Start(ParseResult given, string role)
    {
        var urls = given.GetValue(MonitorUrls) is { Length: > 0 } text ? text : null;
        var builder = urls is null ? null : ServerHost.CreateBuilder(urls, MonitorUrls.Name);
        var telemetry = new Telemetry();
        telemetry.Collect(role, isScraped: urls is not null, isPushed: HasOtlpEndpoint());
        if (builder is not null)
        {
            builder.LeaveSignalsToOthers();
            telemetry.listener = telemetry.Route(builder.Build(), role);
            await ServerHost.Start(telemetry.listener, urls!, MonitorUrls.Name);
        }

        return telemetry;
    }

    /// <summary>Carries a trace from the frontend's request through the grain's call.</summary>
    public ISiloBuilder Trace(ISiloBuilder silo) => traces is null ? silo : silo.AddActivityPropagation();

    public IClientBuilder Trace(IClientBuilder client) => traces is null ? client : client.AddActivityPropagation();

    public async ValueTask DisposeAsync()
    {
        await (listener?.DisposeAsync() ?? default);
        traces?.Dispose();
        metrics?.Dispose();
    }

    private static bool HasOtlpEndpoint()
    {
        const string Variable = "OTEL_EXPORTER_OTLP_ENDPOINT";

        // The exporter would pass over an address that it cannot read, and send to its default.
        return ServerOptions.Variable(Variable) is { } endpoint
            && (Uri.TryCreate(endpoint, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
                ? true
                : throw new FormatException(
                    $"{Variable}: {Ids.Quote(endpoint)} is not an address such as http://127.0.0.1:4317."));
    }

    private void Collect(string role, bool isScraped, bool isPushed)
    {
        if (!isScraped && !isPushed)
        {
            return;
        }

        var resource = ResourceBuilder.CreateDefault().AddService($"rankmax-{role}").AddEnvironmentVariableDetector();
        var meters = Sdk.CreateMeterProviderBuilder()
            .SetResourceBuilder(resource)
            .AddMeter(MarketMetrics.Name, "Microsoft.AspNetCore.Hosting", "Microsoft.Orleans", "Npgsql", "System.Runtime")

            // Each instrument takes the space for its limit at once, and only those of requests have many series.
            .AddView(instrument => instrument.Name.StartsWith("http.", StringComparison.Ordinal)
                ? null
                : new MetricStreamConfiguration { CardinalityLimit = 100 });
        meters = isScraped ? meters.AddPrometheusExporter() : meters;
        metrics = (isPushed ? meters.AddOtlpExporter() : meters).Build();
        traces = !isPushed ? null : Sdk.CreateTracerProviderBuilder()
            .SetResourceBuilder(resource)
            .AddAspNetCoreInstrumentation(requests => requests.Filter = context => context.Request.Path.StartsWithSegments("/v1"))
            .AddSource(MarketMetrics.Name, "Microsoft.Orleans.Application")
            .AddOtlpExporter()
            .Build();
    }

    private WebApplication Route(WebApplication app, string role)
    {
        app.UseHeadAsGet().UseRouting();
        app.MapPrometheusScrapingEndpoint("/metrics", metrics, configureBranchedPipeline: null, optionsName: null);
        if (role == "silo")
        {
            app.MapGet("/healthz", () => new { status = "alive" });
            app.MapGet("/readyz", async () =>
            {
                var check = ReadinessCheck?.Invoke().WaitAsync(Patience) ?? Task.FromResult(false);
                await ((Task)check).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                return check is { IsCompletedSuccessfully: true, Result: true }
                    ? Results.Json(new { status = "ready" })
                    : Results.Problem(
                        check.IsCompletedSuccessfully ? "the silo is not a member of the cluster" : "PostgreSQL or Redis does not answer",
                        statusCode: StatusCodes.Status503ServiceUnavailable);
            });
        }

        return app;
    }
}
