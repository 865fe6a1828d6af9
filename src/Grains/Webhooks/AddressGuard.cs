using System.Net;
using System.Net.Sockets;

namespace Rankmax.Grains;

/// <summary>Keeps tenants from reaching the operator's own network through a webhook.</summary>
/// <param name="allowed">Networks that the operator has opened, although they are not public.</param>
public sealed class AddressGuard(IReadOnlyList<IPNetwork> allowed)
{
    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");
    private static readonly IPNetwork Nat64 = IPNetwork.Parse("64:ff9b::/96");

    /// <summary>IANA's special-purpose ranges, multicast, and the one public-looking address of Azure's host agent.</summary>
    private static readonly IPNetwork[] NotPublic =
    [
        .. """
        0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 168.63.129.16/32 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24
        192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3
        2001::/23 2001:db8::/32 2002::/16 3fff::/20
        """.Split().Where(range => range != "").Select(range => IPNetwork.Parse(range)),
    ];

    public bool Permits(IPAddress address)
    {
        var plain = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        return allowed.Any(network => network.Contains(plain)) || IsPublic(plain);
    }

    /// <summary>Those addresses of a URL's host that may be reached.</summary>
    /// <exception cref="SocketException">The name is unknown.</exception>
    internal async Task<IPAddress[]> Resolve(Uri url, CancellationToken cancellation) => Array.FindAll(
        IPAddress.TryParse(url.IdnHost, out var literal) ? [literal] : await Dns.GetHostAddressesAsync(url.IdnHost, cancellation),
        Permits);

    private static bool IsPublic(IPAddress address) => Nat64.Contains(address)
        ? IsPublic(new(address.GetAddressBytes()[12..]))
        : (address.AddressFamily == AddressFamily.InterNetwork || GlobalUnicast.Contains(address))
            && !NotPublic.Any(network => network.Contains(address));
}
