using System.Diagnostics;

namespace Rankmax.Bench;

/// <summary>Measures in seconds.</summary>
internal static class Clock
{
    // TimeSpan's ticks of 100 ns are too coarse for one update.
    public static double Since(long start) => (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;

    /// <summary>
    /// After 30 calls the JIT compiles a method twice more in the background: to profile it, then to optimise it.
    /// </summary>
    public static void WarmUp(Action exercise)
    {
        for (var round = 0; round < 3; round++)
        {
            exercise();
            Thread.Sleep(200);
        }
    }

    /// <summary>Times an action, which does not pay for the garbage of earlier ones.</summary>
    public static double Time(Action action)
    {
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        action();
        return Since(start);
    }

    /// <summary>The median of five measurements, or of as many as start within two seconds.</summary>
    public static double Median(Func<double> measure)
    {
        var times = new List<double>();
        while (times.Count < 5 && times.Sum() < 2)
        {
            times.Add(measure());
        }

        times.Sort();
        return (times[(times.Count - 1) / 2] + times[times.Count / 2]) / 2;
    }

    public static string Print(double seconds) => seconds switch
    {
        < 1e-3 => $"{seconds * 1e6:0.0} µs",
        < 1 => $"{seconds * 1e3:0.0} ms",
        _ => $"{seconds:0.00} s",
    };
}
