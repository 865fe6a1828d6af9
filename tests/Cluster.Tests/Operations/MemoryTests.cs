using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Cluster.Tests;

public sealed class MemoryTests
{
    [Theory]
    [InlineData("--idle-seconds", "2")]
    [InlineData("--memory-percent", "1")]
    public async Task Markets_leave_memory_when_idle_or_under_pressure_and_come_back_whole(string option, string value)
    {
        var monitor = new MonitorPort();
        await using var server = await Server.Start(one =>
        {
            one.Arguments.AddRange([option, value, .. monitor.Arguments]);
            one.Environment["DOTNET_GCHeapHardLimit"] = "0x10000000";
        });
        var tenant = await server.Admin.NewTenant();
        var client = new Retrying(tenant);
        var markets = await Task.WhenAll(Enumerable.Range(0, 20).Select(
            number => Ledger.Create(client, $"m{number}", new Workload("ties", 30 + number).Document)));

        // Pressure is measured by collections, so something must allocate meanwhile.
        await Eventually.Holds(
            async () => await tenant.Market("ballast").Send("PUT", "", new ByteArrayContent(new byte[8 << 20])) is { Status: 400 }
                && await monitor.Read("rankmax_updates_total") > 20 && await monitor.ActiveMarkets() < 10);

        await Task.WhenAll(markets.Select(market => market.Check(client)));
    }

    /// <summary>Collecting every activation is the worst that shedding can do.</summary>
    [Fact]
    public async Task A_parcel_on_its_way_is_not_shed()
    {
        using var folder = new TemporaryFolder();
        using var workers = new Workers();
        await using var database = await SqliteDatabase.Open(folder.Path);
        await using var cluster = await InProcess.Start(database);
        var document = new MarketDocument { Applicants = [.. Enumerable.Range(0, 50_000).Select(id => new Applicant($"{id:D190}", []))] };
        var parcel = await Parcel.Pack<MarketWrite>(new ReplaceDocument(document), cluster.Grains);

        await cluster.Grains.GetGrain<IManagementGrain>(0).ForceActivationCollection(TimeSpan.Zero);

        Assert.NotEqual(Guid.Empty, parcel.Rest);
        Assert.Equal(document, Assert.IsType<ReplaceDocument>(await parcel.Open(cluster.Grains, workers)).Document);
    }
}
