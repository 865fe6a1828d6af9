using Microsoft.Extensions.DependencyInjection;
using Orleans.TestingHost;
using Rankmax.Frontend;
using Rankmax.Grains;
using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Service.Tests;

/// <summary>Two test silos on one database, with a frontend's operations on a client, so that every call is serialised.</summary>
public sealed class Silos : IAsyncLifetime, IDisposable
{
    private readonly TemporaryFolder folder = new();
    private SqliteDatabase database = null!;
    private InProcessTestCluster cluster = null!;

    public ShiftedClock Clock { get; } = new();

    public IGrainFactory Client => cluster.Client;

    public IServiceProvider Services => cluster.Silos[0].ServiceProvider;

    public IMarketStore Store => Services.GetRequiredService<IMarketStore>();

    public Database Database => database;

    /// <summary>Runs when a frontend's call has been answered, and before the frontend goes on. It is given the method's name.</summary>
    public Func<string, Task>? AfterCall { get; set; }

    /// <summary>How many entries of journals all silos have decoded, and how many they have replayed.</summary>
    public (long Decoded, long Replayed) JournalWork => cluster.Silos.Select(silo => silo.ServiceProvider.GetRequiredService<Journal>())
        .Aggregate((0L, 0L), (sum, journal) => (sum.Item1 + journal.Decoded, sum.Item2 + journal.Replayed));

    public Session Tenant { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        database = await SqliteDatabase.Open(folder.Path);
        var builder = new InProcessTestClusterBuilder(2) { Options = { ConfigureFileLogging = false } };
        cluster = builder.ConfigureSilo((_, silo) =>
        {
            silo.Services.AddSingleton<TimeProvider>(Clock);
            silo.UseMarkets(database, Quotas.Default);
        }).ConfigureClient(client => client.AddOutgoingGrainCallFilter(async call =>
        {
            await call.Invoke();
            await (AfterCall?.Invoke(call.MethodName) ?? Task.CompletedTask);
        })).Build();
        await cluster.DeployAsync();
        var frontend = NewFrontend();
        Tenant = (await frontend.SignIn(KeySecret.Hash((await frontend.Operator.Tenants.Create("tests")).Key!)))!;
    }

    public async Task DisposeAsync()
    {
        await cluster.DisposeAsync();
        await database.DisposeAsync();
    }

    public void Dispose() => folder.Dispose();

    /// <summary>Shares nothing with any other frontend but the cluster.</summary>
    public Authenticator NewFrontend() => new(Client, Services.GetRequiredService<Workers>(), new());

    public MarketKey KeyOf(MarketClient market) => new(Tenant.Caller.Tenant!.Uid, market.Id);

    public async Task<MarketClient> NewMarket(MarketDocument document)
    {
        var market = Tenant.Market(Guid.NewGuid().ToString("N"));
        await market.Replace(document, new());
        return market;
    }

    public Task Deactivate(MarketClient market) =>
        cluster.DeactivateAsync(Client.GetGrain<IMarketGrain>(KeyOf(market).ToString()));

    /// <summary>Asks the silos themselves, since a cache of the directory may still name an activation that has gone.</summary>
    public async Task<bool> IsActive(MarketClient market) => (await Client.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics())
        .Any(grain => grain.GrainId == Client.GetGrain<IMarketGrain>(KeyOf(market).ToString()).GetGrainId());

    /// <summary>Leaves nothing of a market in any silo's memory.</summary>
    public async Task Restart(MarketClient market)
    {
        await Deactivate(market);
        await cluster.DeactivateAsync(Client.GetGrain<IHistoryGrain>(KeyOf(market).ToString()));
        await cluster.DeactivateAsync(Client.GetGrain<IBriefsGrain>(KeyOf(market).ToString()));
    }

    public sealed class ShiftedClock : TimeProvider
    {
        public TimeSpan Shift { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Shift;
    }
}

[CollectionDefinition(nameof(SharedSilos))]
public sealed class SharedSilos : ICollectionFixture<Silos>;
