using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Rankmax.Grains;

/// <summary>
/// What a silo counts. No measurement names a tenant or a market, and none costs anything until somebody listens.
/// </summary>
public sealed class MarketMetrics
{
    /// <summary>The name of the meter, and of the source of spans.</summary>
    public const string Name = "Rankmax";

    private static readonly ActivitySource Spans = new(Name);

    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries = [0.00001, 0.00003, 0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30],
    };

    private readonly Counter<long> updates;
    private readonly Counter<long> arcsRead;
    private readonly Counter<long> peopleMoved;
    private readonly UpDownCounter<long> activeMarkets;
    private readonly Histogram<double> updateTime;
    private readonly Histogram<double> commitTime;

    public MarketMetrics(IMeterFactory meters)
    {
        var meter = meters.Create(Name);
        updates = meter.CreateCounter<long>("rankmax.updates", "{write}", "Writes that made a version.");
        arcsRead = meter.CreateCounter<long>("rankmax.arcs_read", "{arc}", "Arcs that the engine looked at in those writes.");
        peopleMoved = meter.CreateCounter<long>(
            "rankmax.people_moved", "{applicant}", "Applicants who gained or lost a pair, apart from in a market's making.");
        activeMarkets = meter.CreateUpDownCounter<long>("rankmax.active_markets", "{market}", "Markets in memory.");
        updateTime = meter.CreateHistogram("rankmax.update.duration", "s", "From a write's turn to its commit.", advice: Seconds);
        commitTime = meter.CreateHistogram("rankmax.commit.duration", "s", "The part of that spent in storage.", advice: Seconds);
        activeMarkets.Add(0);
    }

    internal void CountActive(int change) => activeMarkets.Add(change);

    internal async Task<bool> TimeCommit(Func<Task<bool>> commit)
    {
        using var span = Spans.StartActivity("commit");
        var start = Stopwatch.GetTimestamp();
        try
        {
            return await commit();
        }
        finally
        {
            commitTime.Record(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
    }

    internal void CountUpdate(long startedAt, long arcs, Outcome outcome, bool madeMarket)
    {
        updates.Add(1);
        arcsRead.Add(arcs);
        updateTime.Record(Stopwatch.GetElapsedTime(startedAt).TotalSeconds);
        if (peopleMoved.Enabled)
        {
            peopleMoved.Add(madeMarket ? 0 : outcome.Added.Concat(outcome.Removed).DistinctBy(pair => pair.Applicant).Count());
        }
    }
}
