using System.Net.Sockets;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Rankmax.Cluster.Tests;

/// <summary>
/// A network namespace of the test's own, with nothing but loopback. Relays are its only link with the machine, whose own
/// network is never changed.
/// </summary>
internal sealed class Network : IDisposable
{
    private readonly SafeFileHandle outside = File.OpenHandle("/proc/thread-self/ns/net");
    private readonly List<Relay> relays = [];
    private readonly SafeFileHandle inside;
    private readonly string nft;

    private Network(SafeFileHandle inside, string nft) => (this.inside, this.nft) = (inside, nft);

    /// <summary>What runs a command inside. It names the namespace by a handle, which can never come to mean another.</summary>
    public string[] Launcher => ["nsenter", $"--net=/proc/{Environment.ProcessId}/fd/{inside.DangerousGetHandle()}"];

    public static async Task<Network> Make()
    {
        var (ip, nft) = (Programs.Find("ip", "iproute2"), Programs.Find("nft", "nftables"));
        using var maker = Programs.Start(Programs.Find("unshare", "util-linux"), "--net", "sh", "-c", "echo made; read -r done");
        Skip.If(await maker.StandardOutput.ReadLineAsync() != "made", "This test makes a network namespace, which needs root.");
        var network = new Network(File.OpenHandle($"/proc/{maker.Id}/ns/net"), nft);
        maker.StandardInput.Close();
        await maker.WaitForExitAsync();
        await Programs.Run([.. network.Launcher, ip, "link", "set", "lo", "up"]);
        return network;
    }

    /// <summary>Lets the test reach a port inside.</summary>
    public Relay LetIn(int port) => Keep(new(NewSocket(), port, NewSocketInside, port));

    /// <summary>Lets the processes inside reach a port of the test's.</summary>
    public Relay LetOut(int port, int? inside = null) => Keep(new(NewSocketInside(), inside ?? port, NewSocket, port));

    /// <summary>Drops every packet to or from these ports, without a word to either side.</summary>
    public Task Block(IEnumerable<int> ports) => Firewall(
        "add table inet cut; add chain inet cut packets { type filter hook input priority 0; }; "
        + string.Concat(ports.Select(port => $"add rule inet cut packets tcp dport {port} drop; add rule inet cut packets tcp sport {port} drop; ")));

    public Task Unblock() => Firewall("delete table inet cut");

    public void Dispose()
    {
        relays.ForEach(relay => relay.Dispose());
        inside.Dispose();
        outside.Dispose();
    }

    private static Socket NewSocket() => new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    [DllImport("libc", EntryPoint = "setns")]
    private static extern int Enter(SafeFileHandle space, int kind);

    [DllImport("libc", EntryPoint = "socket")]
    private static extern int OpenSocket(int family, int type, int protocol);

    private Task<string> Firewall(string commands) => Programs.Run([.. Launcher, nft, commands]);

    /// <summary>
    /// A socket stays in the namespace where it was made. The thread does nothing else there, since a thread that it started
    /// would stay too.
    /// </summary>
    private Socket NewSocketInside()
    {
        const int Internet = 2, StreamClosedOnExec = 0x80001;
        var (entered, socket, left) = (Enter(inside, 0), OpenSocket(Internet, StreamClosedOnExec, 0), Enter(outside, 0));
        Assert.Equal((0, 0), (entered, left));
        return new(new SafeSocketHandle(socket, ownsHandle: true));
    }

    private Relay Keep(Relay relay)
    {
        relays.Add(relay);
        return relay;
    }
}
