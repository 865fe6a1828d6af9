using System.Globalization;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using Xunit;

namespace Rankmax.Support;

/// <summary>A market's events, read with the framework's own parser.</summary>
public sealed class Feed(HttpResponseMessage response, IAsyncEnumerator<SseItem<string>> events) : IDisposable
{
    public static async Task<Feed> Open(Api market, long? after = null)
    {
        var response = await (after is null ? market : market.With("Last-Event-ID", $"{after}")).Open("GET", "/events");
        Assert.Equal("text/event-stream", response.Content.Headers.ContentType?.MediaType);
        return new(response, SseParser.Create(await response.Content.ReadAsStreamAsync()).EnumerateAsync().GetAsyncEnumerator());
    }

    /// <summary>The next entry, or null once the server has ended the feed.</summary>
    public async Task<JsonNode?> Next()
    {
        if (!await events.MoveNextAsync().AsTask().WaitAsync(RankmaxProcess.Patience))
        {
            return null;
        }

        var entry = JsonNode.Parse(events.Current.Data)!;
        Assert.Equal(long.Parse(events.Current.EventId!, CultureInfo.InvariantCulture), (long)entry["version"]!);
        return entry;
    }

    public async Task<int> NextVersion() => (int)(await Next())!["version"]!;

    public void Dispose() => response.Dispose();
}
