using System.Text.Json.Nodes;

namespace Rankmax.Cli.Tests.Solving;

/// <summary>A second run, after people were told the first one's result.</summary>
public sealed class ToldTests : Desk
{
    private const string Heading = "Name,First choice,Second choice\n";

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    [InlineData("xlsx")]
    public async Task A_latecomer_takes_no_seat_from_anybody_who_was_told(string format)
    {
        // Left to itself, rank-maximal gives Law to Dee, whose first choice it is.
        Write("first.csv", Heading + "007,Art,\n=Ben,Art,Law\n");
        Write("second.csv", Heading + "Dee,Law,\n007,Art,\n=BEN,Art,Law\n");
        await Type(0, $"solve first.csv --out told.{format}");

        var (output, errors) = await Type(0, $"solve second.csv --told told.{format} --format json");

        Assert.Equal("007-Art =BEN-Law", PairsOf(JsonNode.Parse(output)!));
        Assert.Contains("note: everybody has what they were told.", errors);
    }

    [Theory]
    [InlineData("", "Ben-Art Cy-Law")]
    [InlineData("--protect keep", "Ben-Law")]
    public async Task A_freed_seat_travels_unless_people_keep_their_very_posts(string option, string pairs)
    {
        Write("told.csv", "applicant,post,rank\nAda,Art,1\nBen,Law,2\nCy,,\n");
        Write("second.csv", Heading + "Ben,Art,Law\nCy,Law,\n");

        var (output, errors) = await Type(0, $"solve second.csv --told told.csv --format json {option}");

        Assert.Equal(pairs, PairsOf(JsonNode.Parse(output)!));
        Assert.Contains("warning: told.csv: 1 applicant of this result is no longer in the market: \"Ada\"", errors);
    }

    [Theory]
    [InlineData("--protect none")]
    [InlineData("--protect none --seed 1")]
    public async Task Even_with_no_protection_a_tie_moves_nobody(string options)
    {
        var people = Enumerable.Range(10, 20).ToList();
        Write("lists.txt", string.Concat(people.Select(i => $"s{i}: p, q\n")));
        Write("told.csv", "applicant,post\n" + string.Concat(people.Select(i => $"s{i},{(i % 2 == 0 ? "p" : "q")}\n")));

        var (output, _) = await Type(0, $"solve lists.txt --capacity 10 --told told.csv {options}");

        Assert.EndsWith("Everybody has what they were told.", output);
    }

    [Fact]
    public async Task A_seed_settles_ties_among_latecomers_in_any_order_of_rows()
    {
        var rows = Enumerable.Range(10, 30).Select(i => $"s{i}: p\n").ToList();
        Write("told.csv", "applicant,post\ns39,p\n");
        var files = new[] { Write("f.txt", string.Concat(rows)), Write("b.txt", string.Concat(Enumerable.Reverse(rows))) };

        var drawn = await Draw(files[0], "1");

        Assert.Contains("s39-p", drawn);
        Assert.Equal(drawn, await Draw(files[1], "1"));
        Assert.NotEqual(drawn, await Draw(files[0], "2"));

        async Task<string> Draw(string file, string seed) =>
            PairsOf(await Solve(file, "--capacity", "10", "--told", PathOf("told.csv"), "--seed", seed));
    }

    [Fact]
    public async Task Explain_compare_and_verify_see_the_same_promises()
    {
        Write("told.csv", "applicant,post,rank\nAda,Art,1\nBen,Law,2\n");
        Write("second.csv", Heading + "Dee,Law,\nAda,Art,\nBen,Art,Law\n");
        await Type(0, "solve second.csv --told told.csv --certificate proof.json");

        Assert.Contains("promised", (await Type(0, "explain second.csv Dee --told told.csv")).Output);
        Assert.Matches("To be told +0 +0 +0 +0", (await Type(0, "compare second.csv --told told.csv")).Output);
        Assert.StartsWith("Proved best", (await Type(0, "verify second.csv proof.json --told told.csv")).Output);
        await Type(1, "verify second.csv proof.json");
    }

    [Fact]
    public async Task Whoever_strikes_a_post_off_their_list_gives_it_up()
    {
        Write("told.csv", "applicant,post,rank\nAda,Art,1\nBen,Chess,1\n");
        Write("second.csv", Heading + "Ada,Law,\nBen,Art,\n");

        var (output, errors) = await Type(0, "solve second.csv --told told.csv");

        Assert.Contains("  Ada  Art, 1st choice    ->  Law, 1st choice", output);
        Assert.Contains("1 post of this result is no longer in the market: \"Chess\"", errors);
    }

    [Theory]
    [InlineData("Placed 2 of 3 applicants (rank-maximal).", "told.txt: the first row lacks the headings \"applicant\" and \"post\"")]
    [InlineData("applicant,post\n17,Art", "told.txt: none of its applicants, such as \"17\", is in this market")]
    [InlineData("applicant,post\nAda,Art\n,Law", "told.txt, row 3: \"Law\" has no applicant")]
    [InlineData("""{"applicants": []}""", "told.txt, pairs: this property is missing")]
    [InlineData("""{"pairs": [{"applicant": "Ada", "post": 7}]}""", "told.txt, pairs[0].post: expected a text")]
    public async Task What_is_no_earlier_result_is_refused(string text, string message)
    {
        Write("told.txt", text);

        Assert.Contains(message, (await Type(2, $"solve \"{Choices}\" --told told.txt")).Errors);
    }

    [Fact]
    public async Task Protect_needs_promises_and_the_earlier_result_is_never_overwritten()
    {
        Write("told.csv", "applicant,post\nAda,Art\n");

        Assert.Contains("--protect: nothing was promised", (await Type(2, $"solve \"{Choices}\" --protect keep")).Errors);
        Assert.Contains("would be lost", (await Type(2, $"solve \"{Choices}\" --told told.csv --out told.csv")).Errors);
    }
}
