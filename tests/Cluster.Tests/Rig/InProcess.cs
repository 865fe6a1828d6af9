using Microsoft.Extensions.DependencyInjection;
using Orleans.TestingHost;
using Rankmax.Frontend;
using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Cluster.Tests;

/// <summary>A test cluster of one silo on a given database, with a frontend's operations on its client.</summary>
internal sealed class InProcess(InProcessTestCluster cluster, Authenticator frontend) : IAsyncDisposable
{
    public Session Admin => frontend.Operator;

    public IGrainFactory Grains => cluster.Client;

    public static async Task<InProcess> Start(Database database)
    {
        var builder = new InProcessTestClusterBuilder(1) { Options = { ConfigureFileLogging = false } };
        var cluster = builder.ConfigureSilo((_, silo) => silo.UseMarkets(database, Quotas.Default)).Build();
        await cluster.DeployAsync();
        return new(cluster, new(cluster.Client, cluster.Silos[0].ServiceProvider.GetRequiredService<Workers>(), new()));
    }

    public async Task<string> NewKey() => (await Admin.Tenants.Create(Guid.NewGuid().ToString("N"))).Key!;

    public async Task<Session> SignIn(string key) => (await frontend.SignIn(KeySecret.Hash(key)))!;

    /// <summary>Makes the market's next call load it from storage.</summary>
    public Task Evict(Session tenant, string market) =>
        cluster.Client.GetGrain<IMarketGrain>(new MarketKey(tenant.Caller.Tenant!.Uid, market).ToString()).Evict();

    public async ValueTask DisposeAsync()
    {
        frontend.Dispose();
        await cluster.DisposeAsync();
    }
}
