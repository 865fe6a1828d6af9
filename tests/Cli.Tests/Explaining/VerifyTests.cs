using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Rankmax.Cli.Tests.Explaining;

public sealed class VerifyTests : Desk
{
    private const string Market = """
        {"groups": [{"id": "Lab"}],
         "posts": [{"id": "Art"}, {"id": "Law", "minimum": 1}, {"id": "Optics", "capacity": 2, "group": "Lab"}, {"id": "Zoo"}],
         "applicants": [{"id": "Ada", "ranks": {"Art": 1, "Law": 2}}, {"id": "Ben", "ranks": {"Optics": 1, "Art": 2}},
                        {"id": "Cy", "ranks": {"Optics": 2}}, {"id": "Di", "pinned": ["Zoo"]}]}
        """;

    private string Proof => PathOf("proof.json");

    [Fact]
    public async Task A_table_takes_the_objective_of_the_certificate_unless_one_is_demanded()
    {
        await Run(0, "solve", Choices, "--objective", "greedy", "--certificate", Proof);

        var (output, errors) = await Run(0, "verify", Choices, Proof);

        Assert.Equal("Proved best for greedy: 3 pairs, signature [1, 1, 1].", output);
        Assert.Contains("states no objective", errors);
        Assert.Contains(
            "the certificate is for greedy, but the market's objective is rank-maximal",
            (await Run(1, "verify", Choices, Proof, "--objective", "rank-maximal")).Errors);
    }

    [Theory]
    [InlineData("", "rank-maximal")]
    [InlineData("\"objective\": \"generous\", ", "generous")]
    public async Task A_document_keeps_its_own_objective(string stated, string objective)
    {
        var market = Write("market.json", Market.Insert(1, stated));
        await Run(0, "solve", market, "--objective", "greedy", "--certificate", Proof);

        Assert.Contains(
            $"the market's objective is {objective}. --objective greedy", (await Run(1, "verify", market, Proof)).Errors);
        await Run(0, "verify", market, Proof, "--objective", "greedy");
    }

    [Fact]
    public async Task Changes_are_part_of_the_market_and_so_is_an_objective_among_them()
    {
        const string Late = """{"op": "put-applicant", "id": "Di", "ranks": {"Music": 1}}""";
        var (late, generous) =
            (Write("late.jsonl", Late), Write(
                "generous.jsonl", Late + "\n" + """{"op": "put-objective", "objective": "generous"}"""));
        await Run(0, "solve", Choices, "--objective", "greedy", "--changes", late, "--certificate", Proof);

        Assert.Equal(
            "Proved best for greedy: 3 pairs, signature [3].",
            (await Run(0, "verify", Choices, Proof, "--changes", late)).Output);
        Assert.Contains("\"Di\"", (await Run(1, "verify", Choices, Proof)).Errors);
        Assert.Contains("is generous after its changes", (await Run(1, "verify", Choices, Proof, "--changes", generous)).Errors);
    }

    /// <summary>The only best pairs are Ada-Law, Ben-Optics and Di-Zoo.</summary>
    [Theory]
    [InlineData("Ada Law 2, Ben Art 2, Cy Optics 2, Di Zoo", "not proved best")]
    [InlineData("Ada Art 1, Ben Optics 1, Di Zoo", "not proved best")]
    [InlineData("Ada Law 2, Ben Optics 1, Cy Optics 2, Di Zoo", "group \"Lab\" has 2 pairs, above its capacity of 1")]
    [InlineData("Ada Law 2, Ben Optics 1", "\"Di\" and \"Zoo\" is pinned, but missing")]
    [InlineData("Ada Law 1, Ben Optics 1, Di Zoo", "\"Ada\" and \"Law\" at rank 1 is neither ranked so nor pinned")]
    [InlineData("Ada Law 2, Ben Optics 1, Di Zoo, Di Zoo", "is listed twice")]
    public async Task Other_pairs_are_refused_with_the_reason(string pairs, string reason)
    {
        var market = Write("market.json", Market);
        await Run(0, "solve", market, "--certificate", Proof);
        var certificate = JsonNode.Parse(await File.ReadAllTextAsync(Proof))!;
        certificate["pairs"] = new JsonArray([.. pairs.Split(", ").Select(pair => pair.Split(' ')).Select(words => new JsonObject
        {
            ["applicant"] = words[0],
            ["post"] = words[1],
            ["rank"] = JsonNode.Parse(words.ElementAtOrDefault(2) ?? "null"),
        })]);

        var (output, errors) = await Run(1, "verify", market, Write("forged.json", certificate.ToJsonString()));

        Assert.Contains(reason, errors);
        Assert.Empty(output);
    }

    [Fact]
    public async Task A_certificate_fails_for_a_market_with_more_room()
    {
        await Run(0, "solve", Choices, "--certificate", Proof);

        Assert.Contains("not proved best", (await Run(1, "verify", Choices, Proof, "--capacity", "2")).Errors);
    }

    [Fact]
    public async Task Input_that_cannot_be_read_is_not_a_failed_proof()
    {
        await Run(0, "solve", Choices, "--certificate", Proof, "--out", PathOf("allocation.json"));
        var invalid = Write("market.json", """{"posts": [], "applicants": [{"id": "Ada", "ranks": {"Art": 1}}]}""");

        Assert.Contains(
            "allocation.json, line 2: unknown property", (await Run(2, "verify", Choices, PathOf("allocation.json"))).Errors);
        Assert.Contains("absent.json: there is no such file", (await Run(2, "verify", Choices, PathOf("absent.json"))).Errors);
        Assert.Contains("no post is called \"Art\"", (await Run(2, "verify", invalid, Proof)).Errors);
    }

    [Fact]
    public async Task A_certificate_overwrites_no_other_file_of_its_command()
    {
        Assert.Contains("would be lost", (await Run(2, "solve", Choices, "--certificate", Choices)).Errors);
        Assert.Contains("would be lost", (await Run(2, "solve", Choices, "--certificate", Proof, "--out", Proof)).Errors);
        Assert.Contains("--out", (await Run(2, "solve", Choices, "--certificate", "-")).Errors);
    }

    [Fact]
    public async Task The_example_in_the_manual_is_what_solve_writes()
    {
        var manual = await File.ReadAllTextAsync(Path.Combine(Repository.Root, "docs", "certificate.md"));
        var example = Regex.Match(manual, "```json(.*?)```", RegexOptions.Singleline).Groups[1].Value;

        await Run(0, "solve", Write("lists.txt", "Ada: Robotics, Ceramics\nBen: Robotics\n"), "--certificate", Proof);

        Assert.Equal(JsonNode.Parse(example)!.ToJsonString(), (await File.ReadAllTextAsync(Proof)).TrimEnd());
    }
}
