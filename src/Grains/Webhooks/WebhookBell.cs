using System.Collections.Concurrent;
using System.Threading.Channels;

namespace Rankmax.Grains;

/// <summary>Passes on which webhooks this silo's commits have given work, without ever holding a commit up.</summary>
public sealed class WebhookBell
{
    private readonly ConcurrentDictionary<WebhookKey, bool> unheard = [];
    private readonly Channel<WebhookKey> rings = Channel.CreateUnbounded<WebhookKey>();

    public void Ring(IEnumerable<WebhookKey> webhooks)
    {
        foreach (var key in webhooks.Where(key => unheard.TryAdd(key, true)))
        {
            rings.Writer.TryWrite(key);
        }
    }

    internal async Task<WebhookKey> Hear(CancellationToken cancellation)
    {
        var key = await rings.Reader.ReadAsync(cancellation);
        unheard.TryRemove(key, out _);
        return key;
    }
}
