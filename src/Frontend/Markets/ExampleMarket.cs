using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

/// <summary>A small market for a newcomer to try things on.</summary>
public static class ExampleMarket
{
    public static MarketDocument Document { get; } = Read();

    private static MarketDocument Read()
    {
        using var resource = typeof(ExampleMarket).Assembly.GetManifestResourceStream("example.json")!;
        var json = new byte[resource.Length];
        resource.ReadExactly(json);
        return MarketJson.ReadDocument(json);
    }
}
