using System.Text.Json.Nodes;
using Xunit;

namespace Rankmax.Support;

/// <summary>What the folders of <c>../shared</c> say of their files. Reading any of it skips the test where they are absent.</summary>
public static class SharedCases
{
    public static string PreflibFolder => Repository.Shared("data/preflib");

    /// <summary>Real preferences, each with the optima that another solver found.</summary>
    public static IReadOnlyList<JsonNode> Preflib => Read("data/preflib/expected.json");

    /// <summary>Sample files, each with the market or the refusal that it must give.</summary>
    public static IReadOnlyList<JsonNode> SamplesIn(string folder) => Read($"{folder}/cases.json");

    /// <summary>The arguments of a command line, whose files are in the case's folder.</summary>
    public static string[] ArgumentsOf(JsonNode known) => [.. known["args"]!.AsArray().GetValues<string>()];

    /// <summary>Best matchings of <c>min-cost</c> differ in their signatures, so only its pairs and its sum of ranks are known.</summary>
    public static void AssertOptimum(JsonNode known, string objective, IReadOnlyCollection<int> signature) => Assert.Equal(
        known[objective]!.ToJsonString(),
        known[objective] is JsonArray
            ? Notation.Print(signature)
            : $$"""{"pairs":{{signature.Sum()}},"rankSum":{{signature.Select((count, index) => count * (index + 1)).Sum()}}}""");

    private static List<JsonNode> Read(string file)
    {
        var cases = JsonNode.Parse(File.ReadAllText(Repository.Shared(file)))!.AsArray();
        Assert.NotEmpty(cases);
        return [.. cases.OfType<JsonNode>()];
    }
}
