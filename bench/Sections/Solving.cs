using System.Runtime.CompilerServices;
using System.Text.Json;
using Rankmax.Formats.Json;

namespace Rankmax.Bench;

/// <summary>The time and memory of a solve from scratch.</summary>
internal static class Solving
{
    public static void AgainstPeer(Run run, string workload)
    {
        var trial = run.Start(workload);
        var (user, peer) = (UserSolve.Time(trial.Document), run.TimePeer(trial));
        Report.Time("solve, as a user gets it", user);
        Report.Time("  with the baseline", run.Baseline is { } baseline ? UserSolve.Time(trial.Document, baseline) : null);
        Report.Time("new Market, with warm code", trial.TimeCreation());
        Report.Time("solve of the loaded graph", trial.TimeSolve());
        run.Report.AtLeast("a user's solve, times faster than the peer", peer / user, workload switch
        {
            "projects" or "courses" => 7,
            "supervised" or "ties" => 6,
            _ => null,
        });
    }

    public static void Memory(Run run, string workload)
    {
        var (bytes, pairs) = MeasureMemory(workload, run.Size);
        run.Report.AtMost("bytes a ranked pair, ids included", bytes / pairs, 100);
    }

    public static void Growth(Run run, string workload)
    {
        var size = Trial.Fit(workload, run.Size * 10) / 10;
        var (small, large) = (run.Start(workload, size).TimeSolve(), run.Start(workload, size * 10).TimeSolve());
        Report.Time($"solve at {size:N0}", small);
        Report.Time($"solve at {size * 10:N0}", large);
        run.Report.AtMost("time at ten times the size", large / small, 20);
        run.Report.AtMost(
            "memory at ten times the size", MeasureMemory(workload, size * 10).Bytes / MeasureMemory(workload, size).Bytes, 11);
    }

    public static void Reading(Run run, string workload)
    {
        var trial = run.Start(workload);
        var json = JsonSerializer.SerializeToUtf8Bytes(trial.Document, MarketJson.Options);
        Clock.WarmUp(() => MarketJson.ReadDocument(json));
        var reading = Clock.Median(() => Clock.Time(() => MarketJson.ReadDocument(json)));
        Report.Time($"reading {json.Length / 1e6:0.0} MB of JSON", reading);
        run.Report.AtMost("reading, against new Market", reading / trial.TimeCreation(), 1);
        run.Report.AtMost("reading, against the solve alone", reading / trial.TimeSolve(), target: null);
    }

    private static (double Bytes, int Pairs) MeasureMemory(string workload, int size)
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var market = MakeUsedMarket(workload, size);
        return (GC.GetTotalMemory(forceFullCollection: true) - before, market.RankedPairCount);
    }

    // Updates make the market grow its scratch space. The document is garbage once this returns.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Market MakeUsedMarket(string workload, int size)
    {
        var trial = new Trial(workload, size);
        Array.ForEach(trial.Workload.ApplicantUpdates(120), change => trial.Market.Apply(change));
        return trial.Market;
    }
}
