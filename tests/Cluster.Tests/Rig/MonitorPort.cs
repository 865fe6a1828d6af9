using System.Globalization;
using System.Text.RegularExpressions;

namespace Rankmax.Cluster.Tests;

/// <summary>The monitoring port of one process, read as Prometheus would.</summary>
internal sealed class MonitorPort
{
    public Api Api { get; } = new(new($"http://127.0.0.1:{Ports.Free()}"));

    public string[] Arguments => ["--monitor-urls", Api.Url.ToString()];

    public Task<double> ActiveMarkets() => Read("rankmax_active_markets");

    /// <summary>The value of a metric, which is 0 before its first measurement.</summary>
    public async Task<double> Read(string name) => (await Api.Get("/metrics")).Text.Split('\n')
        .Select(line => Regex.Match(line, $@"^{name}(?:\{{.*\}})? (\S+)"))
        .Where(sample => sample.Success)
        .Sum(sample => double.Parse(sample.Groups[1].Value, CultureInfo.InvariantCulture));
}
