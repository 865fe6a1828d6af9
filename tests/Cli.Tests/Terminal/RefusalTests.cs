namespace Rankmax.Cli.Tests.Terminal;

/// <summary>Bad input exits with 2, prints no result, and names the place and the cause.</summary>
public sealed class RefusalTests : Desk
{
    [Theory]
    [InlineData("slove choices.csv", "\"slove\" is not a command; the commands are solve, ")]
    [InlineData("solve", "See rankmax solve --help.")]
    [InlineData("solve --capacty 2 choices.csv", "solve has no option \"--capacty\"")]
    [InlineData("solve absent.csv", "absent.csv: there is no such file")]
    [InlineData(
        "solve choices.csv --objective best", "--objective: \"best\" is not one of rank-maximal, greedy, generous, min-cost")]
    [InlineData("solve choices.csv --capacity -1", "--capacity: \"-1\" is not a whole number from 0 to 1,000,000")]
    [InlineData(
        "solve choices.csv --seed 9007199254740992",
        "--seed: \"9007199254740992\" is not a whole number from 0 to 9007199254740991")]
    [InlineData("solve choices.csv --id-column Nme", "--id-column: no column is called \"Nme\". Did you mean \"Name\"?")]
    [InlineData("solve choices.csv --out absent/result.csv", "is in a folder that does not exist")]
    [InlineData("compare choices.csv --format csv", "--format: \"csv\" is not one of table, json")]
    public async Task A_bad_command_line_is_refused(string line, string message) =>
        await AssertRefused(line.Replace("choices.csv", $"\"{Choices}\""), message);

    [Theory]
    [InlineData("", "market.json: the file is empty")]
    [InlineData("""{"applicants": [""", "market.json, line 1")]
    [InlineData("""{"posts": [], "applicants": [{"id": "a", "ranks": {"Art": 1}}]}""", "no post is called \"Art\"")]
    [InlineData("""{"applicants": [{"id": ".."}]}""", "applicants[0].id")]
    [InlineData("""{"applicants": [{"id": "a", "ranks": {"Art": 0}}]}""", "applicants[0].ranks")]
    [InlineData("""{"posts": [{"id": "Art", "capacity": -1}]}""", "posts[0].capacity")]
    [InlineData("""{"applicants": [{"id": "a"}, {"id": "a"}]}""", "applicants[1].id")]
    [InlineData("""{"applicants": [{"id": "a", "rank": {}}]}""", "\"rank\"")]
    [InlineData("""{"applicants": [{"id": "a", "pinned": ["Art"]}, {"id": "b", "pinned": ["Art"]}]}""", "\"Art\"")]
    public async Task A_bad_document_is_refused(string json, string message)
    {
        Write("market.json", json);

        await AssertRefused("solve market.json", message);
        await AssertRefused("convert market.json", message);
    }

    [Theory]
    [InlineData("""{"op": "delete-post", "id": "Chess"}""", "\"Chess\"")]
    [InlineData("""{"op": "rename-post"}""", "\"rename-post\"")]
    [InlineData("""{"op": """, "JSON")]
    public async Task A_bad_change_is_refused_with_its_line(string change, string message)
    {
        Write("changes.jsonl", """{"op": "delete-post", "id": "Law"}""" + "\n\n" + change);

        await AssertRefused($"solve \"{Choices}\" --changes changes.jsonl", "changes.jsonl, line 3", message);
    }

    [Fact]
    public async Task All_problems_are_listed_at_once()
    {
        Write("slips.csv", "Name,First choice,Second choice\nAda,Robotcs,Chess\nBen,Chess,Ches\n");
        Write("posts.csv", "Post,Capacity\nRobotics,two\nChess,1\n");

        Assert.Equal("""
            rankmax: posts.csv, row 2, "Capacity": "two" is not a whole number from 0 to the limit of 1,000,000, in plain digits
            rankmax: slips.csv, row 2, "First choice": no post is called "Robotcs". Did you mean "Robotics"?
            rankmax: slips.csv, row 3, "Second choice": no post is called "Ches". Did you mean "Chess"?
            """, (await Type(2, "solve slips.csv --posts posts.csv")).Errors, ignoreLineEndingDifferences: true);
    }

    [SkippableFact]
    public async Task A_full_disk_is_a_failure_and_not_bad_input()
    {
        Skip.IfNot(File.Exists("/dev/full"), "This test writes to /dev/full, which this system lacks.");

        Assert.StartsWith(
            "rankmax: cannot write /dev/full: ", (await Run(1, "solve", Choices, "--quiet", "--out", "/dev/full")).Errors);
    }

    private async Task AssertRefused(string line, params string[] messages)
    {
        var (output, errors) = await Type(2, line);

        Assert.Empty(output);
        Assert.All(messages, message => Assert.True(errors.Contains(message), $"\"{message}\" is not in:\n{errors}"));
    }
}
