using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Rankmax.Support;

/// <summary>Finds loopback ports for servers under test.</summary>
public static class Ports
{
    private static readonly ConcurrentDictionary<int, bool> HandedOut = [];

    /// <summary>
    /// A port that nothing listens on. It lies below the range that systems give to outgoing connections, so it is still free
    /// when a killed server comes back. With a count, it is the first of that many.
    /// </summary>
    public static int Free(int count = 1)
    {
        while (true)
        {
            var port = Random.Shared.Next(12_000, 32_000);
            if (Enumerable.Range(port, count).All(one => HandedOut.TryAdd(one, true) && CanListenOn(one)))
            {
                return port;
            }
        }
    }

    private static bool CanListenOn(int port)
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, port);
            listener.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
