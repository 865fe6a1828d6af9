namespace Rankmax.Cli.Solving;

/// <summary>
/// Has the second core compile the engine, by solving a toy, while the first reads a large file. A new process would otherwise
/// spend a quarter of its solve on that.
/// </summary>
internal static class HeadStart
{
    // A smaller file is read before the toy is solved.
    private const long SmallestFile = 1 << 18;

    public static void Take(string path)
    {
        if (File.Exists(path) && new FileInfo(path).Length >= SmallestFile)
        {
            new Thread(SolveToy) { IsBackground = true }.Start();
        }
    }

    private static void SolveToy()
    {
        var toy = new MarketDocument
        {
            Groups = [new("group", 2)],
            Posts = [new("a") { Group = "group" }, new("b"), new("c")],
            Applicants = [new("x", [("a", 1), ("b", 2)]), new("y", [("a", 1), ("c", 2)]), new("z", [("a", 1), ("b", 2)])],
        };
        new Market(toy).GetAllocation();
        new Market(toy with { Objective = Objective.Greedy }).GetAllocation();
    }
}
