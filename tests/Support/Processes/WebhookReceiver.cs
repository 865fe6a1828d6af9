using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Net;
using System.Text.Json.Nodes;
using Xunit;

namespace Rankmax.Support;

/// <summary>A tenant's web server on loopback, which keeps whatever is posted to it.</summary>
public sealed class WebhookReceiver : IDisposable
{
    private readonly HttpListener listener = new();
    private readonly ConcurrentQueue<Posted> arrived = [];

    public WebhookReceiver()
    {
        Url = $"http://127.0.0.1:{Ports.Free()}/";
        listener.Prefixes.Add(Url);
        listener.Start();
        _ = Task.Run(Listen);
    }

    public string Url { get; }

    /// <summary>Chooses the status of each answer, and may hold it back.</summary>
    public Func<Posted, Task<int>> Answer { get; set; } = _ => Task.FromResult(204);

    /// <summary>Headers for each answer.</summary>
    public Dictionary<string, string> Headers { get; } = [];

    /// <summary>Every attempt so far, in order of arrival.</summary>
    public IReadOnlyList<Posted> Arrived => [.. arrived];

    /// <summary>Makes this a webhook of the tenant, and returns the answer.</summary>
    public async Task<JsonNode> Join(Api tenant) => (await tenant.Post("/v1/webhooks", $$"""{"url": "{{Url}}"}""")).Expect(201);

    /// <summary>Waits for the first attempt that meets a condition.</summary>
    public async Task<Posted> WaitFor(Func<Posted, bool> wanted)
    {
        using var patience = new CancellationTokenSource(RankmaxProcess.Patience);
        while (!arrived.Any(wanted))
        {
            Assert.False(patience.IsCancellationRequested, $"It did not arrive. These did: {string.Join(", ", arrived.TakeLast(20))}");
            await Task.Delay(10);
        }

        return arrived.First(wanted);
    }

    public void Dispose() => listener.Close();

    private async Task Listen()
    {
        while (listener.IsListening)
        {
            // A sender that is killed breaks its connection, which is no fault of this server's.
            _ = Take(await listener.GetContextAsync());
        }
    }

    private async Task Take(HttpListenerContext context)
    {
        using var response = context.Response;
        using var body = new StreamReader(context.Request.InputStream, System.Text.Encoding.UTF8);
        var text = await body.ReadToEndAsync();
        var posted = new Posted(context.Request.Headers, text, JsonNode.Parse(text)!);
        arrived.Enqueue(posted);
        (response.StatusCode, response.ContentLength64) = (await Answer(posted), 0);
        Headers.ToList().ForEach(header => response.Headers[header.Key] = header.Value);
    }
}

/// <summary>One attempt at a delivery.</summary>
public sealed record Posted(NameValueCollection Headers, string Body, JsonNode Json)
{
    public string Id => Headers["webhook-id"]!;

    public string Type { get; } = (string)Json["type"]!;

    public string Market { get; } = (string)Json["data"]!["market"]!;

    public long Version { get; } = (long)Json["data"]!["version"]!;

    public override string ToString() => $"{Type} {Market} {Version}";
}
