using System.Text.Json.Nodes;
using Rankmax.Formats;
using Rankmax.Support;

namespace Rankmax.Cli.Tests.Solving;

/// <summary>Real preferences, against the optima that another solver found for them.</summary>
public sealed class PreflibTests : Desk
{
    public static TheoryData<string> Objectives => [.. ObjectiveNames.All];

    private static string Data => Repository.Shared(Path.Combine("data", "preflib"));

    [SkippableTheory]
    [MemberData(nameof(Objectives))]
    public async Task Every_known_optimum_is_found(string objective)
    {
        var cases = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Data, "expected.json")))!.AsArray()
            .Where(known => known![objective] is not null).ToList();

        Assert.NotEmpty(cases);
        await Assert.AllAsync(cases, async known =>
        {
            var files = Within(Data, known!["args"]!.AsArray().GetValues<string>());
            var (output, errors) = await Run(0, ["solve", .. files, "--objective", objective, "--format", "json"]);

            Assert.Contains(
                FormattableString.Invariant($"Read {(int)known["applicants"]!:N0} applicants, {(int)known["posts"]!:N0} posts"),
                errors);
            var ranks = JsonNode.Parse(output)!["pairs"]!.AsArray().Select(pair => (int)pair!["rank"]!).ToList();
            var signature = Notation.Print(Enumerable.Range(1, ranks.Max()).Select(rank => ranks.Count(held => held == rank)));
            Assert.Equal(signature, JsonNode.Parse(output)!["signature"]!.ToJsonString());
            Assert.Equal(
                known[objective]!.ToJsonString(),
                known[objective] is JsonArray ? signature : $$"""{"pairs":{{ranks.Count}},"rankSum":{{ranks.Sum()}}}""");
        });
    }

    [SkippableFact]
    public async Task Glasgow_is_told_that_eight_more_students_could_be_placed()
    {
        var (_, errors) = await Run(0, Within(Data, ["solve", "00038-00000007.soi", "--groups", "00038-00000007.dat"]));

        Assert.Contains("note: rank-maximal places 43 applicants, but 51 could be placed. --objective greedy", errors);
    }
}
