using System.Net;
using Rankmax.Grains;

namespace Rankmax.Service.Tests;

/// <summary>The guard only judges here, and nothing connects. The ranges are those of IANA's special-purpose registries.</summary>
public sealed class AddressGuardTests
{
    [Theory]
    [InlineData("0.0.0.0 0.255.255.255 10.0.0.0 10.255.255.255 100.64.0.0 100.127.255.255 127.0.0.1 127.255.255.255")]
    [InlineData("169.254.0.0 169.254.255.255 172.16.0.0 172.31.255.255 192.0.0.1 192.0.2.1 192.168.0.0 192.168.255.255")]
    [InlineData("198.18.0.0 198.19.255.255 198.51.100.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255")]
    [InlineData(":: ::1 fc00::1 fdff::1 fe80::1 fe80::1%2 fec0::1 ff02::1 100::1 2001:db8::1 3fff::1")]
    [InlineData("::ffff:127.0.0.1 ::ffff:10.0.0.1 ::10.0.0.1 64:ff9b::10.0.0.1 64:ff9b:1::1 2002:a00:1:: 2001::1")]
    public void An_address_that_is_not_public_is_refused_however_it_is_wrapped(string addresses) =>
        Assert.DoesNotContain(Parse(addresses), new AddressGuard([]).Permits);

    [Theory]
    [InlineData("9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 126.255.255.255 128.0.0.0 172.15.255.255 172.32.0.0")]
    [InlineData("192.167.255.255 192.169.0.0 198.17.255.255 198.20.0.0 223.255.255.255")]
    [InlineData("2001:200::1 2600::1 2a00::1 ::ffff:11.0.0.1 64:ff9b::11.0.0.1")]
    public void A_public_address_is_permitted(string addresses) =>
        Assert.All(Parse(addresses), address => Assert.True(new AddressGuard([]).Permits(address)));

    [Fact]
    public void The_operator_opens_exactly_the_networks_named()
    {
        var guard = new AddressGuard([IPNetwork.Parse("10.1.0.0/16"), IPNetwork.Parse("::1/128")]);

        Assert.Equal(
            [true, true, true, false, false, false],
            Parse("10.1.255.255 ::ffff:10.1.0.1 ::1 10.2.0.0 127.0.0.1 fd00::1").Select(guard.Permits));
    }

    private static IEnumerable<IPAddress> Parse(string addresses) => addresses.Split(' ').Select(IPAddress.Parse);
}
