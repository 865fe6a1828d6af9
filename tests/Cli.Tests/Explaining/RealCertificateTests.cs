using System.Text.Json.Nodes;
using Rankmax.Formats;
using Rankmax.Support;

namespace Rankmax.Cli.Tests.Explaining;

public sealed class RealCertificateTests : Desk
{
    public static IEnumerable<object[]> Cases =>
        from arguments in new[]
        {
            "00038-00000007.soi --groups 00038-00000007.dat",
            "00009-00000001.soc --capacity 17",
            "00039-00000001.cat"
        }
        from objective in ObjectiveNames.All
        select new object[] { arguments, objective };

    [SkippableTheory]
    [MemberData(nameof(Cases))]
    public async Task The_known_optimum_of_real_preferences_is_proved(string arguments, string objective)
    {
        var folder = Repository.Shared(Path.Combine("data", "preflib"));
        var expected = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(folder, "expected.json")))!.AsArray()
            .Single(entry => string.Join(' ', entry!["args"]!.AsArray()) == arguments)![objective]!;
        var market = Within(folder, arguments.Split(' '));
        await Run(0, ["solve", .. market, "--objective", objective, "--seed", "8", "--certificate", PathOf("proof.json")]);

        var (output, _) = await Run(0, ["verify", .. market, PathOf("proof.json")]);

        Assert.StartsWith($"Proved best for {objective}: ", output);
        var signature = JsonNode.Parse(output[output.IndexOf('[')..^1])!.AsArray().GetValues<int>().ToList();
        Assert.Equal(
            expected.ToJsonString(),
            expected is JsonArray ? Notation.Print(signature)
                : $$"""{"pairs":{{signature.Sum()}},"rankSum":{{signature.Select((count, index) => count * (index + 1)).Sum()}}}""");
    }
}
