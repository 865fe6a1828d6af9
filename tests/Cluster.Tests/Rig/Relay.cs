using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Rankmax.Cluster.Tests;

/// <summary>Passes connections from one loopback port to another, and can make them go silent: open, but carrying nothing.</summary>
internal sealed class Relay : IDisposable
{
    private readonly ConcurrentDictionary<Link, bool> links = [];
    private readonly Socket listener;
    private volatile bool isCut;
    private volatile Func<ReadOnlySpan<byte>, bool>? silences;

    public Relay(Socket listener, int port, Func<Socket> newSocket, int target)
    {
        (this.listener, Port) = (listener, port);
        listener.Bind(new IPEndPoint(IPAddress.Loopback, port));
        listener.Listen();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = Serve(new(await listener.AcceptAsync(), newSocket()), target);
            }
        });
    }

    public int Port { get; }

    /// <summary>Silences every connection, and every new one.</summary>
    public void Cut() => isCut = true;

    /// <summary>Silences a connection once its client has sent something that meets a condition.</summary>
    public void SilenceAfter(Func<ReadOnlySpan<byte>, bool> condition) => silences = condition;

    /// <summary>Closes the connections that have lost bytes, and passes new ones again.</summary>
    public void Mend()
    {
        (isCut, silences) = (false, null);
        links.Keys.Where(link => link.IsSilent).ToList().ForEach(Close);
    }

    public void Dispose()
    {
        listener.Dispose();
        links.Keys.ToList().ForEach(Close);
    }

    private async Task Serve(Link link, int target)
    {
        links[link] = true;
        try
        {
            link.Client.NoDelay = link.Server.NoDelay = true;
            await link.Server.ConnectAsync(IPAddress.Loopback, target);
            await await Task.WhenAny(Pass(link, link.Client, link.Server), Pass(link, link.Server, link.Client));
        }
        catch (Exception ended) when (ended is SocketException or ObjectDisposedException)
        {
        }

        // The other end of a silent connection does not hear of its closing either.
        if (!link.IsSilent)
        {
            Close(link);
        }
    }

    private async Task Pass(Link link, Socket from, Socket to)
    {
        var buffer = new byte[1 << 16];
        while (await from.ReceiveAsync(buffer) is > 0 and var count)
        {
            var passes = !link.IsSilent && !isCut;
            if (!passes || (from == link.Client && silences?.Invoke(buffer.AsSpan(0, count)) == true))
            {
                link.IsSilent = true;
            }

            _ = passes ? await to.SendAsync(buffer.AsMemory(0, count)) : 0;
        }
    }

    private void Close(Link link)
    {
        links.TryRemove(link, out _);
        foreach (var socket in new[] { link.Client, link.Server })
        {
            // A socket that is closed while it is being read would send a reset, and lose what it has yet to deliver.
            _ = Record.Exception(() => socket.Shutdown(SocketShutdown.Both));
            socket.Dispose();
        }
    }

    private sealed class Link(Socket client, Socket server)
    {
        public Socket Client => client;

        public Socket Server => server;

        public bool IsSilent { get; set; }
    }
}
