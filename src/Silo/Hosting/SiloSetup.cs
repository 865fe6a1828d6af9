using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

public static class SiloSetup
{
    /// <summary>Hosts the grains on a database, which the caller opened and closes after the silo has stopped.</summary>
    public static ISiloBuilder UseMarkets(this ISiloBuilder silo, Database database, Quotas defaultQuotas)
    {
        silo.Services
            .AddSingleton<IMarketStore>(services => new SqlMarketStore(database, services.GetService<WebhookBell>()))
            .AddSingleton<IMemberStore>(new SqlMemberStore(database))
            .AddSingleton<ILinkStore>(new SqlLinkStore(database))
            .AddSingleton<IMailStore>(new SqlMailStore(database))
            .AddSingleton<ISignInStore>(new SqlSignInStore(database))
            .AddSingleton<ITenantStore>(new SqlTenantStore(database));
        return silo.AddMarketGrains(defaultQuotas);
    }

    /// <summary>Has the silo deliver webhooks, to the addresses that the guard permits.</summary>
    public static ISiloBuilder UseWebhooks(this ISiloBuilder silo, Database database, AddressGuard guard) =>
        silo.AddWebhooks(new SqlWebhookStore(database), guard);

    /// <summary>
    /// Makes this silo a cluster of one, with no gateway and a port of its own, so that several can share a machine.
    /// </summary>
    public static ISiloBuilder UseSoleSilo(this ISiloBuilder silo)
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return silo.UseLocalhostClustering(
            ((IPEndPoint)probe.LocalEndpoint).Port,
            gatewayPort: 0,
            serviceId: "rankmax",
            clusterId: Guid.NewGuid().ToString("N"));
    }
}
