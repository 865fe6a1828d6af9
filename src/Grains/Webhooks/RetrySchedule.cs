namespace Rankmax.Grains;

/// <summary>When a delivery that failed is tried again. None is ever given up, since that would leave a gap in its market.</summary>
public static class RetrySchedule
{
    private const int Gone = 410;

    private static readonly TimeSpan Longest = TimeSpan.FromDays(1);
    private static readonly int[] Seconds = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 2 * 3600, 5 * 3600, 10 * 3600];

    /// <summary>Up to a fifth is added by chance, so that what failed together does not come back together.</summary>
    public static TimeSpan WaitAfter(int earlierFailures, int? status = null, TimeSpan asked = default)
    {
        var usual = earlierFailures < Seconds.Length && status != Gone
            ? TimeSpan.FromSeconds(Seconds[earlierFailures])
            : Longest;
        var wait = asked > Longest ? Longest : asked > usual ? asked : usual;
        return wait * (1 + (Random.Shared.NextDouble() / 5));
    }
}
