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
    /// when a killed server comes back.
    /// </summary>
    public static int Free()
    {
        while (true)
        {
            var port = Random.Shared.Next(12_000, 32_000);
            if (HandedOut.TryAdd(port, true) && CanListenOn(port))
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
