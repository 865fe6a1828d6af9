using System.Text.Json.Nodes;

namespace Rankmax.Cli.Tests.Explaining;

public sealed class ExplainTests : Desk
{
    [Fact]
    public async Task The_table_names_nobody_else_unless_the_moves_are_asked_for()
    {
        const string Forwardable = """
            Cy has no post. The objective is rank-maximal.

            2nd choice, Art: costly
              Art has one seat, and it went to someone who ranked it first. Giving it to you would mean one first choice fewer, one second choice more and one third choice more overall, and so one seat more filled.
            """;
        const string Moves = """

                Cy: no post -> Art (2nd)
                Ada: Art (1st) -> Music (3rd)
                Signature: [2] -> [1, 1, 1]
            """;

        Assert.Equal(Forwardable, (await Run(0, "explain", Choices, " cy")).Output, ignoreLineEndingDifferences: true);
        Assert.Equal(
            Forwardable + Moves, (await Run(0, "explain", Choices, "Cy", "--moves")).Output, ignoreLineEndingDifferences: true);
    }

    [Fact]
    public async Task The_json_has_the_fields_of_the_contract()
    {
        var (output, _) = await Run(0, "explain", Choices, "Ada", "--format", "json");

        Assert.Equal(JsonNode.Parse("""
            {"applicant": "Ada", "choices": [
              {"post": "Art", "rank": 1, "status": "assigned", "text": "You have Art, your first choice.",
               "signature": null, "added": null, "removed": null},
              {"post": "Music", "rank": 3, "status": "costly",
               "text": "You have Art, which you ranked above Music. Giving you Music would mean one first choice fewer, one second choice more and one third choice more overall, and so one seat more filled.",
               "signature": [1, 1, 1],
               "added": [{"applicant": "Ada", "post": "Music", "rank": 3}, {"applicant": "Cy", "post": "Art", "rank": 2}],
               "removed": [{"applicant": "Ada", "post": "Art", "rank": 1}]}]}
            """)!.ToJsonString(), JsonNode.Parse(output)!.ToJsonString());
    }

    [Theory]
    [InlineData("rank-maximal", "1")]
    [InlineData("generous", "2")]
    public async Task It_explains_the_very_allocation_that_solve_prints(string objective, string seed)
    {
        // Everybody wants everything equally, so only the seed and the change decide who has what.
        var posts = string.Join(", ", Enumerable.Range(0, 40).Select(post => $"p{post}"));
        string[] options =
        [
            Write("ties.txt", string.Concat(Enumerable.Range(0, 30).Select(applicant => $"a{applicant}: ({posts})\n"))),
            "--objective", objective, "--seed", seed, "--format", "json",
            "--changes", Write("late.jsonl", """{"op": "put-applicant", "id": "late", "ranks": {"p0": 1}}"""),
        ];
        var pairs = JsonNode.Parse((await Run(0, ["solve", .. options])).Output)!["pairs"]!.AsArray();

        foreach (var applicant in new[] { "a7", "late" })
        {
            var choices = JsonNode.Parse((await Run(0, ["explain", .. options, applicant])).Output)!["choices"]!.AsArray();

            Assert.Equal(
                (string?)pairs.Single(pair => (string?)pair!["applicant"] == applicant)!["post"],
                (string?)choices.Single(choice => (string?)choice!["status"] == "assigned")!["post"]);
        }
    }

    [Fact]
    public async Task A_post_is_explained() => Assert.Equal(
        "Art is full, with one seat. It is on the list of one other applicant, and its own capacity is the limit.",
        (await Run(0, "explain", Choices, "--post", "ART")).Output);

    [Fact]
    public async Task Extra_seats_are_listed_best_first_with_all_that_they_change()
    {
        var market = Write("market.json", """
            {"groups": [{"id": "Lab"}], "posts": [{"id": "Art"}, {"id": "Law"}, {"id": "Optics", "capacity": 2, "group": "Lab"}],
             "applicants": [{"id": "a", "ranks": {"Art": 1}}, {"id": "b", "ranks": {"Art": 2, "Law": 3}},
                            {"id": "c", "ranks": {"Optics": 1}}, {"id": "d", "ranks": {"Optics": 1}}]}
            """);

        var table = await Run(0, "explain", market, "--extra-seats");
        var json = await Run(0, "explain", market, "--extra-seats", "--limit", "1", "--format", "json");

        Assert.Equal(
            [
                "One more seat in         Gain",
                "Lab               group  1st choice +1",
                "Art               post   2nd choice +1, 3rd choice -1"
            ],
            table.Output.Split('\n'));
        Assert.Equal("Lab", (string?)Assert.Single(JsonNode.Parse(json.Output)!["items"]!.AsArray())!["group"]);
    }

    [Theory]
    [InlineData("", "say what to explain")]
    [InlineData("Adda", "no applicant is called \"Adda\". Did you mean \"Ada\"?")]
    [InlineData("--post Musik", "no post is called \"Musik\". Did you mean \"Music\"?")]
    [InlineData("Ada --post Art", "one thing at a time")]
    [InlineData("Ada --limit 3", "--limit goes with --extra-seats")]
    [InlineData("--post Art --moves", "--moves goes with an APPLICANT")]
    [InlineData("--extra-seats --limit 0", "--limit: \"0\" is not a whole number from 1")]
    [InlineData("--extra-seat", "explain has no option \"--extra-seat\"")]
    public async Task A_bad_question_is_refused_with_its_cause(string question, string message)
    {
        var (output, errors) = await Run(2, ["explain", Choices, .. question.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Contains(message, errors);
        Assert.Empty(output);
    }

    [Fact]
    public async Task The_ids_of_a_document_are_exact() => Assert.Contains(
        "Did you mean \"Ada\"?",
        (await Run(2, "explain", Write("market.json", """{"applicants": [{"id": "Ada"}]}"""), "ada")).Errors);
}
