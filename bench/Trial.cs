using System.Diagnostics;
using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>What a stream of updates cost. Times are in seconds, and the rest is per update.</summary>
internal sealed record UpdateCost(int Count, double Mean, double P99, double Worst, double ArcsRead, double Moves, double Bytes);

/// <summary>One workload's market, to be timed.</summary>
internal sealed class Trial
{
    public Trial(string workload, int size, Objective objective = Objective.RankMaximal, Func<MarketDocument, MarketDocument>? adapt = null)
    {
        Workload = new(workload, Fit(workload, size));
        Document = Workload.Document with { Objective = objective };
        Document = adapt?.Invoke(Document) ?? Document;
        Market = new(Document);
    }

    public Workload Workload { get; }
    public MarketDocument Document { get; }
    public Market Market { get; }

    /// <summary>Times the solve alone, on the loaded graph and with warm code.</summary>
    public double TimeSolve() => Clock.Median(() => Clock.Time(Market.SolveAgain));

    /// <summary>Times the whole constructor: checking, indexing the ids, building the graph and solving.</summary>
    public double TimeCreation() => Clock.Median(() => Clock.Time(() => _ = new Market(Document)));

    /// <summary>
    /// Times single updates until there are enough, or two seconds are spent. They are drawn outside the clock.
    /// </summary>
    public UpdateCost TimeUpdates(Func<int, Change[]> draw, int enough = 60_000)
    {
        var times = new List<double>(enough);
        var (arcs, moves, bytes) = (Market.Work.ArcsRead, 0L, 0L);
        for (var count = 12; count > 0; count = NextCount())
        {
            var changes = draw(count);
            GC.Collect();
            bytes -= GC.GetAllocatedBytesForCurrentThread();
            foreach (var change in changes)
            {
                var start = Stopwatch.GetTimestamp();
                var outcome = Market.Apply(change);
                times.Add(Clock.Since(start));
                moves += outcome.Added.Length + outcome.Removed.Length;
            }

            bytes += GC.GetAllocatedBytesForCurrentThread();
        }

        times.Sort();
        double total = times.Count;
        return new(
            times.Count,
            times.Average(),
            times[(int)(total * 0.99)],
            times[^1],
            (Market.Work.ArcsRead - arcs) / total,
            moves / total,
            bytes / total);

        // A multiple of 12 ends every workload's cycle.
        int NextCount() =>
            (int)Math.Min((2 - times.Sum()) / times.Average(), Math.Min(enough - times.Count, times.Count * 20)) / 12 * 12;
    }

    public static bool HasDeepLists(string workload) => workload is "deep" or "master" or "correlated";

    public void UpdateInEveryWay(int count)
    {
        Change[] changes =
            [.. Workload.ApplicantUpdates(count), .. Workload.PostUpdates(count / 4), .. Workload.EdgeUpdates(count)];
        Array.ForEach(changes, change => Market.Apply(change));
    }

    /// <summary>
    /// The nearest size within a market's limits, with room for one more applicant. Deep lists need few applicants.
    /// </summary>
    public static int Fit(string workload, int size) => Math.Min(size, workload switch
    {
        _ when HasDeepLists(workload) => size <= 1_000 ? size : Math.Clamp(size / 100, 200, 5_000),
        "supervised" => Limits.Posts * 2 / 3,
        "ties" => Limits.Posts * 10 / 11,
        _ => Limits.Applicants - 1,
    });
}
