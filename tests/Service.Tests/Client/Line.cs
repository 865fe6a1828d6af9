using System.Collections.Concurrent;
using Rankmax.Client;

namespace Rankmax.Service.Tests;

/// <summary>The network between a client and the server, which a test can watch and break.</summary>
internal sealed class Line() : DelegatingHandler(new SocketsHttpHandler { UseProxy = false })
{
    /// <summary>Each request that reached the server.</summary>
    public ConcurrentQueue<HttpRequestMessage> Sent { get; } = [];

    /// <summary>Gets each answer on its way back, with its number from 1.</summary>
    public Func<HttpResponseMessage, int, Task> Meddle { get; set; } = (_, _) => Task.CompletedTask;

    public RankmaxClient Connect(Api caller) => new(
        caller.Url, caller.Key!, new() { FirstPause = TimeSpan.Zero, Attempts = 4 }, new(this, disposeHandler: false));

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var response = await base.SendAsync(request, cancellationToken);
        Sent.Enqueue(request);
        await Meddle(response, Sent.Count);
        return response;
    }
}
