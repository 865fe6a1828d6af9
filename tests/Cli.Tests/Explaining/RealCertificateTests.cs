using System.Text.Json.Nodes;
using Rankmax.Formats;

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
        var known = SharedCases.Preflib.Single(one => string.Join(' ', SharedCases.ArgumentsOf(one)) == arguments);
        var market = Within(SharedCases.PreflibFolder, arguments.Split(' '));
        await Run(0, ["solve", .. market, "--objective", objective, "--seed", "8", "--certificate", PathOf("proof.json")]);

        var (output, _) = await Run(0, ["verify", .. market, PathOf("proof.json")]);

        Assert.StartsWith($"Proved best for {objective}: ", output);
        SharedCases.AssertOptimum(known, objective, [.. JsonNode.Parse(output[output.IndexOf('[')..^1])!.AsArray().GetValues<int>()]);
    }
}
