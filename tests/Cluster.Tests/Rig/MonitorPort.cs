using System.Globalization;

namespace Rankmax.Cluster.Tests;

/// <summary>The monitoring port of one process, read as Prometheus would.</summary>
internal sealed class MonitorPort
{
    public Api Api { get; } = new(new($"http://127.0.0.1:{Ports.Free()}"));

    public string[] Arguments => ["--monitor-urls", Api.Url.ToString()];

    public Task<double> ActiveMarkets() => Read("rankmax_active_markets");

    /// <summary>The value of a metric, which is 0 before its first measurement.</summary>
    public async Task<double> Read(string name) => (await Api.Get("/metrics")).Text.Split('\n')
        .Where(line =>
            line.StartsWith(name + "{", StringComparison.Ordinal) || line.StartsWith(name + " ", StringComparison.Ordinal))
        .Sum(
            line =>
                double.Parse(
                    line[(line.Contains('}') ? line.LastIndexOf('}') + 2 : name.Length + 1)..].Split(' ')[0],
                    CultureInfo.InvariantCulture));
}
