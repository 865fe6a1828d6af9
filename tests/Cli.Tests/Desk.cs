using System.CommandLine.Parsing;
using System.Text.Json.Nodes;

namespace Rankmax.Cli.Tests;

/// <summary>A folder with a few small files, and the real command line to run on them.</summary>
public abstract class Desk : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    /// <summary>Rank-maximal gives Ada Art and Ben Law, and leaves Cy out. Greedy places all three.</summary>
    protected string Choices =>
        Write("choices.csv", "Name,First choice,Second choice,Third choice\nAda,Art,,Music\nBen,Law,,\nCy,,Art,\n");

    protected string Folder => _folder.Path;

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Runs rankmax, asserts its exit code, and returns what it printed.</summary>
    protected static async Task<(string Output, string Errors)> Run(int exitCode, params string[] arguments)
    {
        await using var process = new RankmaxProcess(arguments);
        var actual = await process.WaitForExit();
        Assert.True(actual == exitCode, $"rankmax {string.Join(' ', arguments)} exited with {actual}.\n{process.Errors}");
        return (process.Output, process.Errors);
    }

    /// <summary>Runs <c>solve</c>, and returns the allocation.</summary>
    protected static async Task<JsonNode> Solve(params string[] arguments) =>
        JsonNode.Parse((await Run(0, ["solve", .. arguments, "--format", "json"])).Output)!;

    /// <summary>The pairs of an allocation as <c>Ada-Art Ben-Law</c>, in order of name.</summary>
    protected static string PairsOf(JsonNode allocation) =>
        Notation.Sorted(allocation["pairs"]!.AsArray().Select(pair => $"{pair!["applicant"]}-{pair["post"]}"));

    /// <summary>Makes each word that has an extension the path of a file in the folder.</summary>
    protected static string[] Within(string folder, IEnumerable<string> words) =>
        [.. words.Select(word => Path.HasExtension(word) ? Path.Combine(folder, word) : word)];

    /// <summary>Runs a command line as if it were typed in the test's folder.</summary>
    protected async Task<(string Output, string Errors)> Type(int exitCode, string line)
    {
        var (output, errors) = await Run(exitCode, Within(Folder, CommandLineParser.SplitCommandLine(line)));
        return (output, errors.Replace(Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal));
    }

    protected void CopyExamples(string folder = "")
    {
        Directory.CreateDirectory(PathOf(folder));
        foreach (var file in Directory.GetFiles(Path.Combine(Repository.Root, "examples", folder)))
        {
            File.Copy(file, PathOf(Path.Combine(folder, Path.GetFileName(file))));
        }
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }
}
