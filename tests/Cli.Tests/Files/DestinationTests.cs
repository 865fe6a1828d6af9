using System.IO.Compression;

namespace Rankmax.Cli.Tests.Files;

public sealed class DestinationTests : Desk
{
    [Theory]
    [InlineData("--out result.csv", "result.csv", "applicant,post,rank\nAda,Art,1\nBen,Law,1\nCy,,\n")]
    [InlineData("--out result.JSON", "result.JSON", "{")]
    [InlineData("--out result.xlsx", "result.xlsx", "PK")]
    [InlineData("--out result.txt", "result.txt", "Placed 2 of 3")]
    [InlineData("--out result.json --format csv", "result.json", "applicant,")]
    public async Task The_format_follows_the_name_unless_it_is_given(string options, string name, string start)
    {
        Write(name, "an older result, which is longer than the one that replaces it");

        var (output, _) = await Type(0, $"solve \"{Choices}\" {options}");

        Assert.Empty(output);
        Assert.StartsWith(start, await File.ReadAllTextAsync(PathOf(name)));
        Assert.Equal(["choices.csv", name], Directory.GetFiles(Folder).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("solve choices.csv --out choices.csv")]
    [InlineData("solve choices.csv --out sub/../choices.csv")]
    [InlineData("solve other.csv --posts choices.csv --out choices.csv")]
    [InlineData("solve other.csv --changes choices.csv --out choices.csv")]
    [InlineData("convert choices.csv --out choices.csv")]
    [InlineData("compare other.csv --groups choices.csv --out choices.csv")]
    [InlineData("explain choices.csv Ada --out choices.csv")]
    public async Task An_input_is_never_overwritten(string line)
    {
        var before = await File.ReadAllTextAsync(Choices);

        Assert.Contains("would be lost", (await Type(2, line)).Errors);
        Assert.Equal(before, await File.ReadAllTextAsync(PathOf("choices.csv")));
    }

    [SkippableFact]
    public async Task A_link_to_the_input_is_the_input()
    {
        Skip.If(OperatingSystem.IsWindows(), "This test makes a symbolic link, which Windows restricts.");
        File.CreateSymbolicLink(PathOf("link.csv"), Choices);

        Assert.Contains("would be lost", (await Type(2, "solve choices.csv --out link.csv")).Errors);
    }

    [Fact]
    public async Task A_refusal_leaves_the_older_result()
    {
        Write("result.csv", "older");
        Write("changes.jsonl", """{"op": "delete-post", "id": "Chess"}""");

        await Type(2, $"solve \"{Choices}\" --changes changes.jsonl --out result.csv");

        Assert.Equal("older", await File.ReadAllTextAsync(PathOf("result.csv")));
    }

    [SkippableFact]
    public async Task The_older_result_is_replaced_in_one_step_and_not_written_over()
    {
        Skip.If(OperatingSystem.IsWindows(), "This test replaces an open file, which Windows forbids.");
        using var older =
            new StreamReader(new FileStream(Write("result.csv", "older"), FileMode.Open, FileAccess.Read, FileShare.ReadWrite));

        await Run(0, "solve", Choices, "--out", PathOf("result.csv"));

        Assert.Equal("older", await older.ReadToEndAsync());
        Assert.StartsWith("applicant,", await File.ReadAllTextAsync(PathOf("result.csv")));
    }

    [SkippableFact]
    public async Task A_process_that_is_stopped_while_it_writes_leaves_no_part_of_a_file()
    {
        var voters = Write("voters.soc", "# NUMBER ALTERNATIVES: 1\n# ALTERNATIVE NAME 1: Art\n200000: 1\n");
        await using var process =
            new RankmaxProcess(["solve", voters, "--capacity", "200000", "--out", Write("result.xlsx", "older")]);
        await process.WaitUntil(() => Task.FromResult(Directory.GetFiles(Folder).Length > 2 || process.HasExited));

        await process.Stop();

        Assert.Equal(2, Directory.GetFiles(Folder).Length);
        if (await File.ReadAllTextAsync(PathOf("result.xlsx")) != "older")
        {
            // The signal came late, so the file must be whole.
            await using var book = await ZipFile.OpenReadAsync(PathOf("result.xlsx"));
            Assert.NotNull(book.GetEntry("xl/workbook.xml"));
        }
    }
}
