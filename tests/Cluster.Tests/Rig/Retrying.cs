using System.Diagnostics;
using System.Text.Json;
using Rankmax.Formats.Json;

namespace Rankmax.Cluster.Tests;

/// <summary>
/// Calls the API as the manual tells clients to: after a 503 or a lost connection, again, and with the same key.
/// </summary>
internal sealed class Retrying(Api api)
{
    private int refusals;

    /// <summary>How many answers were 503.</summary>
    public int Refusals => Volatile.Read(ref refusals);

    public Task<Answer> Get(string market, string path) => Repeat(() => api.Market(market).Get(path));

    public Task<Answer> Write(string method, string market, string path, object? body)
    {
        var keyed = api.Market(market).With("Idempotency-Key", Guid.NewGuid().ToString());
        var json = JsonSerializer.Serialize(body, MarketJson.Options);
        return Repeat(() => keyed.Send(method, path, body is null ? null : new StringContent(json, null, "application/json")));
    }

    private async Task<Answer> Repeat(Func<Task<Answer>> send)
    {
        for (var (waited, last) = (Stopwatch.StartNew(), ""); ; await Task.Delay(100))
        {
            Assert.True(waited.Elapsed < RankmaxProcess.Patience, $"A request never got through. {last}");
            try
            {
                var answer = await send();
                if (answer.Status != 503)
                {
                    return answer;
                }

                Assert.Contains("Retry-After", answer.Headers.Keys, StringComparer.OrdinalIgnoreCase);
                Interlocked.Increment(ref refusals);
                last = answer.Text;
            }
            catch (HttpRequestException lost)
            {
                last = lost.Message;
            }
        }
    }
}
