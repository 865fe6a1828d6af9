using System.Globalization;

namespace Rankmax.Support;

/// <summary>
/// The seeds of a property test. <c>RANKMAX_SOAK=50</c> tries fifty times as many; <c>RANKMAX_SEED=7</c> tries that one.
/// </summary>
public static class Seeds
{
    public static IEnumerable<int> Take(int count) =>
        Read("RANKMAX_SEED") is { } seed ? [seed] : Enumerable.Range(1, count * (Read("RANKMAX_SOAK") ?? 1));

    private static int? Read(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : null;
}
