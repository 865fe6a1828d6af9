using Rankmax.Support;

namespace Rankmax.Cli.Tests.Explaining;

/// <summary>A folder with a few small files, and the real command line to run on them.</summary>
public abstract class Desk : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    /// <summary>Rank-maximal gives Ada Art and Ben Law, and leaves Cy out. Greedy places all three.</summary>
    protected string Choices => Write("choices.csv", "Name,First choice,Second choice,Third choice\nAda,Art,,Music\nBen,Law,,\nCy,,Art,\n");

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

    protected string PathOf(string name) => Path.Combine(_folder.Path, name);

    protected string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }
}
