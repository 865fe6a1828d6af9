using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Rankmax.Formats.Json;
using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>A request whose body is already encoded, so that the clock sees only the server.</summary>
internal sealed record Call(HttpMethod Method, string Path, byte[]? Body = null)
{
    public static Call Get(string path) => new(HttpMethod.Get, path);

    public static Call Making(string market, MarketDocument document) => new(HttpMethod.Put, market, Encode(document));

    /// <summary>A change to an applicant, on the applicant's own route.</summary>
    public static Call Updating(string market, Change change) => change switch
    {
        PutApplicant put => new(HttpMethod.Put, $"{market}/applicants/{put.Applicant.Id}", Encode(put.Applicant)),
        DeleteApplicant delete => new(HttpMethod.Delete, $"{market}/applicants/{delete.Id}"),
        _ => throw new ArgumentException("It is no change to an applicant.", nameof(change)),
    };

    private static byte[] Encode<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, MarketJson.Options);
}

/// <summary>A real <c>rankmax serve</c> with its default settings, and one tenant's client on the same machine.</summary>
internal sealed class Served : IAsyncDisposable
{
    private static readonly Lazy<bool> IsBuilt = new(Build);

    private readonly Server server;
    private readonly Api tenant;
    private readonly Api monitor;
    private readonly HttpClient http;

    private Served(Server server, Api tenant, Api monitor)
    {
        (this.server, this.tenant, this.monitor) = (server, tenant, monitor);
        http = new(new SocketsHttpHandler { UseProxy = false, UseCookies = false })
        {
            BaseAddress = new(server.Url, "/v1/markets/"),
            DefaultRequestHeaders = { Authorization = new("Bearer", tenant.Key) },
            Timeout = TimeSpan.FromMinutes(10),
        };
    }

    /// <summary>The server's resident memory in bytes, now and at its highest.</summary>
    public (long Now, long Peak) Memory
    {
        get
        {
            using var process = Process.GetProcessById(server.Process.Id);
            return (process.WorkingSet64, process.PeakWorkingSet64);
        }
    }

    /// <summary>Starts a server. Only one that serves its metrics can <see cref="CountActiveMarkets"/>.</summary>
    public static async Task<Served> Start(bool servesMetrics = false)
    {
        var monitor = new Api(new($"http://127.0.0.1:{Ports.Free()}"));
        var server = IsBuilt.Value
            ? await Server.Start(usual =>
            {
                RankmaxProcess.ForFewCores.Keys.ToList().ForEach(name => usual.Environment[name] = Environment.GetEnvironmentVariable(name));
                usual.Arguments.AddRange(servesMetrics ? ["--monitor-urls", monitor.Url.ToString()] : []);
            })
            : throw new InvalidOperationException("src/Cli does not build.");
        return new(server, await server.Admin.NewTenant(), monitor);
    }

    /// <summary>Returns the seconds until the whole answer was in. A refusal ends the run.</summary>
    public async Task<double> Time(Call call)
    {
        using var request = new HttpRequestMessage(call.Method, call.Path) { Content = call.Body is null ? null : new ByteArrayContent(call.Body) };
        var start = Stopwatch.GetTimestamp();
        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        if (!response.IsSuccessStatusCode)
        {
            throw new InvalidOperationException($"{call.Method} {call.Path}: {await response.Content.ReadAsStringAsync()}");
        }

        await response.Content.CopyToAsync(Stream.Null);
        return Clock.Since(start);
    }

    /// <summary>Makes the markets <c>m0</c>, <c>m1</c> and so on.</summary>
    public Task MakeMarkets(int count, MarketDocument document)
    {
        var making = Call.Making("", document);
        return Parallel.ForAsync(0, count, new ParallelOptions { MaxDegreeOfParallelism = 16 }, async (number, _) =>
            await Time(making with { Path = $"m{number}" }));
    }

    /// <summary>Kills the server and starts it again, so that every market is in storage alone.</summary>
    public Task Restart() => server.Restart();

    public async Task<int> CountActiveMarkets() => int.Parse(
        Regex.Match((await monitor.Get("/metrics")).Text, @"^rankmax_active_markets\S* (\d+)", RegexOptions.Multiline).Groups[1].Value,
        CultureInfo.InvariantCulture);

    /// <summary>Checks a served market against a solve of what it should have become.</summary>
    public async Task Verify(Report report, string market, MarketDocument model)
    {
        var allocation = JsonSerializer.Deserialize<Allocation>((await tenant.Market(market).Get("/matching")).Bytes, MarketJson.Options)!;
        report.Agreement(
            $"market {market} agrees with our solve",
            Matchings.ValueOf(model, new Market(model).GetAllocation().Pairs),
            Matchings.FindFaults(model, allocation).FirstOrDefault() ?? Matchings.ValueOf(model, allocation.Pairs));
    }

    public ValueTask DisposeAsync()
    {
        http.Dispose();
        return server.DisposeAsync();
    }

    /// <summary>The engine's sections need no server, so it is built only when one is started.</summary>
    private static bool Build()
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Name == "release" ? "Release" : "Debug";
        using var build = Process.Start(
            "dotnet", ["build", Path.Combine(Repository.Root, "src", "Cli"), "-c", configuration, "-v:q", "-tl:off", "-clp:ErrorsOnly", "-nologo"]);
        build.WaitForExit();
        return build.ExitCode == 0;
    }
}
