using System.Diagnostics;
using System.Text.Json;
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

/// <summary>One tenant's client, on the same machine as the service.</summary>
internal class Client(Api tenant) : IDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false, UseCookies = false })
    {
        BaseAddress = new(tenant.Url, "/v1/markets/"),
        DefaultRequestHeaders = { Authorization = new("Bearer", tenant.Key) },
        Timeout = TimeSpan.FromMinutes(10),
    };

    /// <summary>Returns the seconds until the whole answer was in. A refusal ends the run.</summary>
    public async Task<double> Time(Call call)
    {
        using var request = new HttpRequestMessage(
            call.Method, call.Path)
        { Content = call.Body is null ? null : new ByteArrayContent(call.Body) };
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

    /// <summary>Checks a served market against a solve of what it should have become.</summary>
    public async Task Verify(Report report, string market, MarketDocument model)
    {
        var allocation =
            JsonSerializer.Deserialize<Allocation>((await tenant.Market(market).Get("/matching")).Bytes, MarketJson.Options)!;
        report.Agreement(
            $"market {market} agrees with our solve",
            Matchings.ValueOf(model, new Market(model).GetAllocation().Pairs),
            Matchings.FindFaults(model, allocation).FirstOrDefault() ?? Matchings.ValueOf(model, allocation.Pairs));
    }

    public void Dispose() => http.Dispose();
}
