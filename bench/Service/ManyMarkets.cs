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
        var (read, write) = await ReadAndWrite(served, workload);
        run.Report.AtLeast("writes, in percent of reads", 100 * write / read, 25);
        await served.Restart();
        await served.Verify(run.Report, $"m{Busy - 1}", workload.Current);
    }

    public static async Task ClusterRates(Run run, string name)
    {
        foreach (var silos in new[] { 1, 2, 4 })
        {
            Report.Line("silos", $"{silos}");
            await LocalCluster.Use(silos, async (client, processorSeconds) =>
            {
                var workload = new Workload(name, Applicants);
                await ReadAndWrite(client, workload);
                Call[] writes = [.. workload.ApplicantUpdates(30).Select(change => Call.Updating("", change))];
                var before = processorSeconds();
                await Rate(client, writes);
                Report.Time("processor time of a write, in all processes", (processorSeconds() - before) / writes.Length / Busy);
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

    /// <summary>
    /// Rounds of reads and of writes alternate. Two of each warm the server up, and the median of three counts.
    /// </summary>
    private static async Task<(double Reads, double Writes)> ReadAndWrite(Client client, Workload workload)
    {
        await client.MakeMarkets(Busy, workload.Document);
        var (reads, writes) = (new List<double>(), new List<double>());
        for (var round = 0; round < 5; round++)
        {
            reads.Add(
                await Rate(client, [.. workload.Current.Applicants.Take(60).Select(one => Call.Get($"/applicants/{one.Id}"))]));
            writes.Add(await Rate(client, [.. workload.ApplicantUpdates(18).Select(change => Call.Updating("", change))]));
        }

        var (read, write) = (reads.Skip(2).Order().ElementAt(1), writes.Skip(2).Order().ElementAt(1));
        Report.Line($"reads of one applicant, {Clients} clients", $"{read:N0} a second");
        Report.Line($"durable writes over {Busy:N0} markets", $"{write:N0} a second");
        return (read, write);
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
