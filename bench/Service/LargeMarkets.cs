using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>What a market's size costs its own callers, and its neighbours.</summary>
internal static class LargeMarkets
{
    private const int Small = 100;

    /// <summary>One client writes to both markets in alternating rounds. The means include the snapshots that fall due.</summary>
    public static async Task Latency(Run run, string name)
    {
        await using var served = await Served.Start();
        var (small, large) =
            (await Writer.Start(served, "small", new(name, Small)), await Writer.Start(served, "large", new(name, run.Size)));
        async Task<(double[] Small, double[] Large)> Rounds(int count)
        {
            var (few, many) = (new List<double>(), new List<double>());
            for (var round = 0; round < count; round++)
            {
                few.AddRange(await small.Write(300));
                many.AddRange(await large.Write(300));
            }

            return ([.. few], [.. many]);
        }

        await Rounds(15);
        var times = await Rounds(30);
        Print($"writes to a market of {Small}", times.Small);
        Print($"writes to a market of {run.Size:N0}", times.Large);
        run.Report.AtMost("mean latency, large against small", times.Large.Average() / times.Small.Average(), 2);
        await served.Verify(run.Report, "large", large.Workload.Current);
    }

    /// <summary>The first two markets of each kind warm the server up, and the median of three counts.</summary>
    public static async Task Activation(Run run, string name)
    {
        const int Tail = 1_500;
        await using var served = await Served.Start();
        var workload = new Workload(name, run.Size);
        var making = Call.Making("", workload.Document);
        var updates = workload.ApplicantUpdates(Tail);
        async Task<double> Median(Func<int, Call> call)
        {
            var times = new List<double>();
            for (var market = 0; market < 5; market++)
            {
                times.Add(await served.Time(call(market)));
            }

            return times.Skip(2).Order().ElementAt(1);
        }

        var creation = await Median(market => making with { Path = $"m{market}" });
        await served.Restart();
        var fresh = await Median(market => Call.Get($"m{market}"));
        await Task.WhenAll(Enumerable.Range(0, 5).Select(async market =>
        {
            foreach (var change in updates)
            {
                await served.Time(Call.Updating($"m{market}", change));
            }
        }));
        await served.Restart();
        var used = await Median(market => Call.Get($"m{market}"));

        Report.Time("creating it, by PUT", creation);
        var command = UserSolve.TimeCommand(workload.Document);
        Report.Time("rankmax solve of the same file", command);
        run.Report.AtMost("creation, against that", creation / command, 1.5);
        Report.Time("the first read after a restart", fresh);
        Report.Time($"the same after {Tail:N0} writes", used);
        run.Report.AtLeast("activation, times faster than creation", creation / Math.Max(fresh, used), 1);
        await served.Verify(run.Report, "m4", workload.Current);
    }

    /// <summary>
    /// One client writes to a small market without a pause, while a market of ten times the size is made and then loaded.
    /// </summary>
    public static async Task Neighbour(Run run, string name)
    {
        await using var served = await Served.Start();
        var size = Math.Min(10 * run.Size, Limits.Applicants);
        var making = Call.Making("large", new Workload(name, size).Document);
        var small = await Writer.Start(served, "small", new(name, Small));

        // The client's own collector must not pause among the writes.
        GC.Collect();
        async Task During(string what, Call call)
        {
            await small.Write(6_000);
            Print("small writes, alone", await small.Write(3_000));
            var (work, times) = (served.Time(call), new List<double>());
            while (!work.IsCompleted)
            {
                times.AddRange(await small.Write(3));
            }

            Report.Time($"{what} a market of {size:N0}", await work);
            Print("small writes meanwhile", [.. times]);
            Report.Line("the server's peak", $"{served.Memory.Peak / 1e6:N0} MB");
        }

        await During("creating", making);
        await served.Restart();
        await During("activating", Call.Get("large"));
        await served.Verify(run.Report, "small", small.Workload.Current);
    }

    private static void Print(string what, double[] times)
    {
        Array.Sort(times);
        Report.Line(
            $"{what} ({times.Length:N0})",
            $"mean {Clock.Print(times.Average())}, median {Clock.Print(times[times.Length / 2])}, "
            + $"p99 {Clock.Print(times[times.Length * 99 / 100])}, worst {Clock.Print(times[^1])}");
    }

    /// <summary>Sends a workload's updates to its market, one after another.</summary>
    private sealed record Writer(Served Served, string Market, Workload Workload)
    {
        public static async Task<Writer> Start(Served served, string market, Workload workload)
        {
            await served.Time(Call.Making(market, workload.Document));
            return new(served, market, workload);
        }

        public async Task<double[]> Write(int count)
        {
            var times = new double[count];
            foreach (var (index, change) in Workload.ApplicantUpdates(count).Index())
            {
                times[index] = await Served.Time(Call.Updating(Market, change));
            }

            return times;
        }
    }
}
