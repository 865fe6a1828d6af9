namespace Rankmax.Bench;

/// <summary>The sections that measure a real server over HTTP.</summary>
internal static class ServiceSections
{
    public static Section[] All =>
    [
        Of("service-rates", ManyMarkets.Rates),
        Of("service-memory", ManyMarkets.Memory),
        Of("service-latency", LargeMarkets.Latency),
        Of("service-activation", LargeMarkets.Activation),
        Of("service-neighbour", LargeMarkets.Neighbour),
        Of("service-flood", Floods.Measure),
        Of("service-crowd", Crowds.OpenResults),
        Of("cluster-rates", ManyMarkets.ClusterRates),
    ];

    private static Section Of(string name, Func<Run, string, Task> measure) =>
        new(name, ["projects"], (run, workload) => measure(run, workload).GetAwaiter().GetResult());
}
