using System.Text.Json;
using System.Text.Json.Nodes;

namespace Rankmax.Cli.Tests.Solving;

public sealed class SolveTests : Desk
{
    [Fact]
    public async Task The_table_gives_the_tally_the_pairs_and_who_is_left_out()
    {
        var (output, errors) = await Run(0, "solve", Choices);

        Assert.Equal("""
            Placed 2 of 3 applicants (rank-maximal).

            1st choice  2  ##############################

            Applicant  Post  Rank
            Ada        Art      1
            Ben        Law      1

            Left out (1):
              Cy
            """, output, ignoreLineEndingDifferences: true);
        Assert.Equal("""
            Read 3 applicants, 3 posts and 4 ranked pairs.
            Layout: choice-columns (a column for each choice).
            Applicants identified by "Name".
            note: rank-maximal places 2 applicants, but 3 could be placed. --objective greedy does that, and rankmax compare shows what it costs.
            """, errors, ignoreLineEndingDifferences: true);
    }

    [Fact]
    public async Task The_objective_that_the_note_names_places_everyone() =>
        Assert.Equal("Ada-Music Ben-Law Cy-Art", PairsOf(await Solve(Choices, "--objective", "greedy")));

    [Theory]
    [InlineData("a: p\nb: p, q\nc: q", "")]
    [InlineData("a: p\nb: p\nc: (q, r)", "")]
    [InlineData("a: p, q\nb: r, p\nc: r", "--objective greedy")]
    public async Task There_is_no_note_when_nobody_more_could_be_placed(string lists, string options)
    {
        Write("lists.txt", lists);

        Assert.DoesNotContain("note:", (await Type(0, $"solve lists.txt {options}")).Errors);
    }

    [Fact]
    public async Task Quiet_keeps_warnings_and_nothing_else()
    {
        Write("twice.csv", "Name,Choice 1,Choice 2\nAda,Art,Art\n");

        Assert.Empty((await Run(0, "solve", Choices, "--quiet")).Errors);
        Assert.Matches("^warning: twice.csv, row 2[^\n]*\"Art\"[^\n]*$", (await Type(0, "solve twice.csv -q")).Errors);
    }

    [Fact]
    public async Task Minimums_come_first_and_pins_hold_even_unranked()
    {
        var market = Write("market.json", """
            {"posts": [{"id": "Art"}, {"id": "Law", "capacity": 3, "minimum": 2}, {"id": "Music"}],
             "applicants": [{"id": "Ada", "ranks": {"Art": 1, "Law": 2}}, {"id": "Ben", "ranks": {"Art": 1}, "pinned": ["Music"]}]}
            """);

        var (output, errors) = await Run(0, "solve", market, "--format", "json");

        Assert.Equal(JsonNode.Parse("""
            {"version": 1, "objective": "rank-maximal", "signature": [0, 1], "unmatched": [], "shortfalls": [{"post": "Law", "missing": 1}],
             "pairs": [{"applicant": "Ada", "post": "Law", "rank": 2}, {"applicant": "Ben", "post": "Music", "rank": null}]}
            """), JsonNode.Parse(output), JsonNode.DeepEquals);
        Assert.StartsWith("note: posts below their minimum: 1, such as \"Law\".\nnote: --run-or-close would close \"Law\"", errors);
    }

    [Fact]
    public async Task Changes_apply_in_order_and_each_raises_the_version()
    {
        var lists = Write("lists.txt", "a1: p1, p2\na2: p1\n");
        var changes = Write("changes.jsonl", """
            {"op": "delete-applicant", "id": "a2"}

            {"op": "put-applicant", "id": "a3", "ranks": {"p1": 1}}
            """);

        var allocation = await Solve(lists, "--changes", changes);

        Assert.Equal(("a1-p2 a3-p1", 3), (PairsOf(allocation), (int)allocation["version"]!));
    }

    [Fact]
    public async Task Each_change_is_its_own_update_so_whoever_got_a_post_keeps_it()
    {
        var changes = Write("changes.jsonl", """
            {"op": "put-applicant", "id": "Zed", "ranks": {"Law": 1}}
            {"op": "delete-applicant", "id": "Ben"}
            {"op": "put-applicant", "id": "Ben", "ranks": {"Law": 1}}
            """);

        Assert.Equal("Ada-Art Zed-Law", PairsOf(await Solve(Choices, "--changes", changes)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public async Task Stats_are_the_last_line_of_standard_error(int count)
    {
        var changes =
            Write("changes.jsonl", string.Concat(Enumerable.Repeat("{\"op\": \"put-post\", \"id\": \"Chess\"}\n", count)));

        var (_, errors) = await Run(0, "solve", Choices, "--changes", changes, "--stats");

        var stats = JsonNode.Parse(errors.Split('\n')[^1])!.AsObject();
        Assert.Equal(["readSeconds", "solveSeconds", "changes", "changeSeconds"], stats.Select(field => field.Key));
        Assert.Equal(count, (int)stats["changes"]!);
        Assert.All(stats, field => Assert.Equal(JsonValueKind.Number, field.Value!.GetValueKind()));
    }

    [Fact]
    public async Task A_seed_gives_the_same_pairs_in_any_row_order_and_another_seed_others()
    {
        var rows = Enumerable.Range(1, 40).Select(i => $"s{i}: p, q\n").ToList();
        var (forwards, backwards) =
            (Write("f.txt", string.Concat(rows)), Write("b.txt", string.Concat(Enumerable.Reverse(rows))));

        var drawn = await Solve(forwards, "--capacity", "10", "--seed", "9007199254740991");

        Assert.Equal("[10,10]", drawn["signature"]!.ToJsonString());
        Assert.Equal(PairsOf(drawn), PairsOf(await Solve(backwards, "--capacity", "10", "--seed", "9007199254740991")));
        Assert.NotEqual(PairsOf(drawn), PairsOf(await Solve(forwards, "--capacity", "10", "--seed", "0")));
    }

    [Fact]
    public async Task What_convert_prints_solves_as_the_files_did()
    {
        await Run(0, "convert", Choices, "--objective", "generous", "--out", PathOf("market.json"));

        var allocation = await Solve(PathOf("market.json"));

        Assert.Equal(("generous", "Ada-Music Ben-Law Cy-Art"), ((string)allocation["objective"]!, PairsOf(allocation)));
    }

    [Fact]
    public async Task Compare_sets_the_objectives_side_by_side()
    {
        Assert.Equal("""
                          rank-maximal  greedy  generous  min-cost
            Placed                   2       3         3         3
            Left out                 1       0         0         0
            1st choice               2       1         1         1
            2nd choice               0       1         1         1
            3rd choice               0       1         1         1
            Worst rank               1       3         3         3
            Sum of ranks             2       6         6         6
            """, (await Run(0, "compare", Choices)).Output, ignoreLineEndingDifferences: true);

        var json = JsonNode.Parse((await Run(0, "compare", Choices, "--format", "json")).Output)!;
        Assert.Equal(
            ["rank-maximal [2]", "greedy [1,1,1]", "generous [1,1,1]", "min-cost [1,1,1]"],
            json["objectives"]!.AsArray().Select(result => $"{result!["objective"]} {result["signature"]!.ToJsonString()}"));
    }
}
