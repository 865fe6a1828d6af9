using System.Diagnostics;
using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>A server that holds thousands of markets of 100 applicants.</summary>
internal static class ManyMarkets
{
    private const int Applicants = 100;
    private const int Clients = 64;
    private const int Busy = 1_000;
    private const int Active = 10_000;

    public static async Task Rates(Run run, string name)
    {
        await using var served = await Served.Start();
        var workload = new Workload(name, Applicants);
        var (read, write) = await ReadAndWrite(served, workload, readsEach: 60, writesEach: 18);
        run.Report.AtLeast("writes, in percent of reads", 100 * write / read, 25);
        await served.Restart();
        await served.Verify(run.Report, $"m{Busy - 1}", workload.Current);
    }

    /// <summary>The variable SILOS picks one size, as it does for <c>deploy/local-cluster</c>.</summary>
    public static async Task ClusterRates(Run run, string name)
    {
        foreach (var silos in int.TryParse(Environment.GetEnvironmentVariable("SILOS"), out var only) ? [only] : new[] { 1, 2, 4 })
        {
            Report.Line("silos", $"{silos}");
            await LocalCluster.Use(silos, async (client, processorSeconds) =>
            {
                var workload = new Workload(name, Applicants);
                await ReadAndWrite(client, workload, readsEach: 12, writesEach: 12, processorSeconds);
                await client.Verify(run.Report, $"m{Busy - 1}", workload.Current);
            });
        }
    }

    public static async Task Memory(Run run, string name)
    {
        await using var served = await Served.Start(servesMetrics: true);
        var workload = new Workload(name, Applicants);
        Report.Line("the server as it starts", $"{served.Memory.Now / 1e6:N0} MB");
        await served.MakeMarkets(Active, workload.Document);
        var stored = await served.CountStoredBytes();

        // An update needs scratch space that a solve does not, and the market keeps it.
        await Rate(served, [.. workload.ApplicantUpdates(3).Select(change => Call.Updating("", change))], Active);
        run.Report.Agreement("all markets, and the example, are active", $"{Active + 1}", $"{await served.CountActiveMarkets()}");
        run.Report.AtMost($"peak resident MB with {Active:N0} markets", served.Memory.Peak / 1e6, 1_000);
        Report.Line(
            "stored", $"{stored / Active:N0} B a market, {(await served.CountStoredBytes() - stored) / Active / 3:N0} B a write");
    }

    /// <summary>Rounds of reads and of writes alternate. Two of each warm the server up, and the median of three counts.</summary>
    private static async Task<(double Reads, double Writes)> ReadAndWrite(
        Client client, Workload workload, int readsEach, int writesEach, Func<double>? processorSeconds = null)
    {
        await client.MakeMarkets(Busy, workload.Document);
        var (reads, writes, costs) = (new List<double>(), new List<double>(), new List<double>());
        for (var round = 0; round < 5; round++)
        {
            reads.Add(await Rate(client, [.. workload.Current.Applicants.Take(readsEach).Select(one => Call.Get($"/applicants/{one.Id}"))]));
            var before = processorSeconds?.Invoke();
            writes.Add(await Rate(client, [.. workload.ApplicantUpdates(writesEach).Select(change => Call.Updating("", change))]));
            costs.Add((processorSeconds?.Invoke() - before ?? 0) / writesEach / Busy);
        }

        Report.Line($"reads of one applicant, {Clients} clients", $"{Median(reads):N0} a second");
        Report.Line($"durable writes over {Busy:N0} markets", $"{Median(writes):N0} a second");
        if (processorSeconds is not null)
        {
            Report.Time("processor time of a write, in all processes", Median(costs));
        }

        return (Median(reads), Median(writes));

        static double Median(List<double> rounds) => rounds.Skip(2).Order().ElementAt(1);
    }

    /// <summary>
    /// Makes each call on each market, and returns the calls a second. A market belongs to one client, so its calls stay in
    /// order.
    /// </summary>
    private static async Task<double> Rate(Client served, Call[] calls, int markets = Busy)
    {
        var start = Stopwatch.GetTimestamp();
        await Task.WhenAll(Enumerable.Range(0, Clients).Select(async client =>
        {
            foreach (var call in calls)
            {
                for (var market = client; market < markets; market += Clients)
                {
                    await served.Time(call with { Path = $"m{market}{call.Path}" });
                }
            }
        }));
        return calls.Length * markets / Clock.Since(start);
    }
}
