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
        var client = new Retrying(tenant, TimeSpan.FromMilliseconds(100));
        var markets = await Task.WhenAll(Enumerable.Range(0, 20).Select(
            number => Ledger.Create(client, $"m{number}", new Workload("ties", 30 + number).Document)));

        // Pressure is measured by collections, so something must allocate meanwhile.
        await Eventually.Holds(
            async () => await tenant.Market("ballast").Send("PUT", "", new ByteArrayContent(new byte[8 << 20])) is { Status: 400 }
                && await monitor.Read("rankmax_updates_total") > 20 && await monitor.ActiveMarkets() < 10);

        await Task.WhenAll(markets.Select(market => market.Check(client)));
    }
}
