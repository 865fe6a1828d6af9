using Orleans.Configuration;
using Orleans.Dashboard;

namespace Rankmax.Silo;

/// <summary>When a silo lets go of the markets that it holds in memory.</summary>
/// <param name="IdleTime">How long a market stays after its last call.</param>
/// <param name="MemoryPercent">The share of the process's memory limit past which the least recently used markets go.</param>
public sealed record Housekeeping(TimeSpan IdleTime, int MemoryPercent)
{
    /// <summary>Also has the silo report to the dashboard, with its log left out.</summary>
    public ISiloBuilder ApplyTo(ISiloBuilder silo) => silo
        .AddDashboard(options => options.HideTrace = true)
        .Configure<GrainCollectionOptions>(options =>
        {
            options.CollectionAge = IdleTime;
            options.CollectionQuantum = TimeSpan.FromSeconds(Math.Min(IdleTime.TotalSeconds / 2, 15));
            options.EnableActivationSheddingOnMemoryPressure = true;
            options.MemoryUsagePollingPeriod = TimeSpan.FromSeconds(1);
            options.MemoryUsageLimitPercentage = MemoryPercent;
            options.MemoryUsageTargetPercentage = MemoryPercent * 0.85;
        });
}
