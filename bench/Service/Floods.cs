using System.Text;
using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>What one tenant's flood of requests does to another tenant's writes.</summary>
internal static class Floods
{
    private const int Flooders = 8;
    private const int Side = 140;

    public static async Task Measure(Run run, string name)
    {
        await using var served = await Served.Start();
        using var flooder = new Client(await served.NewTenant());
        var workload = new Workload(name, 100);
        await served.Time(Call.Making("small", workload.Document));

        // Everybody has the same list, so a draw is costly though the market is small.
        Choice[] list = [.. Enumerable.Range(0, Side).Select(post => new Choice($"p{post}", post + 1))];
        await flooder.MakeMarkets(
            Flooders, new() { Applicants = [.. Enumerable.Range(0, Side).Select(number => new Applicant($"a{number}", [.. list]))] });
        var (cheap, costly) = (Call.Get("/applicants/a0"), new Call(HttpMethod.Post, "/draw?dryRun=true", Encoding.UTF8.GetBytes("{\"seed\":1}")));

        await MedianWriteBeside(cheap);
        Report.Time("one costly dry run, alone", await flooder.Time(costly with { Path = $"m0{costly.Path}" }));
        var (besideCheap, besideCostly) = (await MedianWriteBeside(cheap), await MedianWriteBeside(costly));
        Report.Time("median write beside cheap reads", besideCheap);
        Report.Time("median write beside costly dry runs", besideCostly);
        run.Report.AtMost("the second, in times the first", besideCostly / besideCheap, 3);
        await served.Verify(run.Report, "small", workload.Current);

        async Task<double> MedianWriteBeside(Call call)
        {
            var times = new List<double>();
            var writing = Task.Run(async () =>
            {
                foreach (var change in workload.ApplicantUpdates(600))
                {
                    times.Add(await served.Time(Call.Updating("small", change)));
                }
            });
            await Task.WhenAll(Enumerable.Range(0, Flooders).Select(async market =>
            {
                while (!writing.IsCompleted)
                {
                    await flooder.Time(call with { Path = $"m{market}{call.Path}" });
                }
            }).Append(writing));
            return times.Order().ElementAt(times.Count / 2);
        }
    }
}
