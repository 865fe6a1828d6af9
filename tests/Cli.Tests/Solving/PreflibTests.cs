using System.Text.Json.Nodes;
using Rankmax.Formats;

namespace Rankmax.Cli.Tests.Solving;

/// <summary>Real preferences, against the optima that another solver found for them.</summary>
public sealed class PreflibTests : Desk
{
    public static TheoryData<string> Objectives => [.. ObjectiveNames.All];

    [SkippableTheory]
    [MemberData(nameof(Objectives))]
    public async Task Every_known_optimum_is_found(string objective)
    {
        var cases = SharedCases.Preflib.Where(known => known[objective] is not null).ToList();

        Assert.NotEmpty(cases);
        await Assert.AllAsync(cases, async known =>
        {
            var files = Within(SharedCases.PreflibFolder, SharedCases.ArgumentsOf(known));
            var (output, errors) = await Run(0, ["solve", .. files, "--objective", objective, "--format", "json"]);

            Assert.Contains(
                FormattableString.Invariant($"Read {(int)known["applicants"]!:N0} applicants, {(int)known["posts"]!:N0} posts"),
                errors);
            var ranks = JsonNode.Parse(output)!["pairs"]!.AsArray().Select(pair => (int)pair!["rank"]!).ToList();
            var signature = Enumerable.Range(1, ranks.Max()).Select(rank => ranks.Count(held => held == rank)).ToList();
            Assert.Equal(Notation.Print(signature), JsonNode.Parse(output)!["signature"]!.ToJsonString());
            SharedCases.AssertOptimum(known, objective, signature);
        });
    }

    [SkippableFact]
    public async Task Glasgow_is_told_that_eight_more_students_could_be_placed()
    {
        var (_, errors) = await Run(0, Within(SharedCases.PreflibFolder, ["solve", "00038-00000007.soi", "--groups", "00038-00000007.dat"]));

        Assert.Contains("note: rank-maximal places 43 applicants, but 51 could be placed. --objective greedy", errors);
    }
}
