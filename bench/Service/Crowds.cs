using System.Diagnostics;
using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>What it costs a market's writers when all its applicants open their results.</summary>
internal static class Crowds
{
    private const int Applicants = 2_000;
    private const int Rounds = 4;

    /// <summary>
    /// Each round publishes anew, so nothing is left from the one before, and the first rounds only warm the server up. The crowd
    /// is this process, on the server's own cores. Its connections are open before it starts, as they are behind a proxy.
    /// </summary>
    public static async Task OpenResults(Run run, string name)
    {
        await using var served = await Served.Start();
        var (market, workload) = (served.Tenant.Market("m"), new Workload(name, Applicants));
        await served.Time(Call.Making("m", workload.Document));
        var pages = (await market.ListAll("/links")).Select(link => new Uri((string)link["url"]!)).ToList();
        var writes = workload.Document.Applicants.Select(one => Call.Updating("m", new PutApplicant(one with { Ranks = one.Ranks[1..] })))
            .Zip(workload.Document.Applicants, (shorter, one) => new[] { shorter, Call.Updating("m", new PutApplicant(one)) })
            .SelectMany(calls => calls).ToList();
        var written = 0;
        async Task<List<double>> WriteWhile(Func<int, bool> goesOn)
        {
            var times = new List<double>();
            while (goesOn(times.Count))
            {
                times.Add(await served.Time(writes[written++ % writes.Count]));
            }

            times.Sort();
            return times;
        }

        using var phones = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(10) };
        async Task<bool> Open(Uri page)
        {
            using var response = await phones.GetAsync(page);
            return response.IsSuccessStatusCode && (await response.Content.ReadAsStringAsync()).Contains("How it was decided", StringComparison.Ordinal);
        }

        for (var round = 1; round <= Rounds; round++)
        {
            (await market.Post("/publish", "{}")).Expect(200);
            var quiet = await WriteWhile(count => count < 2_000);
            var start = Stopwatch.GetTimestamp();
            var crowd = Task.Run(() => Task.WhenAll(pages.Select(Open)));
            var busy = await WriteWhile(_ => !crowd.IsCompleted);
            var (median, p99) = (quiet[quiet.Count / 2], busy[busy.Count * 99 / 100]);
            if (round < Rounds)
            {
                Report.Line($"round {round}", $"{Clock.Print(Clock.Since(start))}; quiet median {Clock.Print(median)}, busy p99 {Clock.Print(p99)}");
            }
            else
            {
                Report.Time($"{Applicants:N0} result pages at once", Clock.Since(start));
                run.Report.Agreement("all were answered", $"{Applicants}", $"{(await crowd).Count(isShown => isShown)}");
                Report.Line("quiet writes", $"median {Clock.Print(median)}, p99 {Clock.Print(quiet[quiet.Count * 99 / 100])}");
                Report.Line($"writes beside the crowd ({busy.Count:N0})", $"median {Clock.Print(busy[busy.Count / 2])}, p99 {Clock.Print(p99)}");
                run.Report.AtMost("p99 beside the crowd, against quiet median", p99 / median, 10);
            }
        }
    }
}
