using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>A rank-maximal or min-cost market without pins or minimums, as a problem for LEMON. It needs g++ and liblemon-dev.</summary>
internal sealed class Lemon(MarketDocument market)
{
    private const int Sink = 0;

    private static readonly Lazy<string?> Program = new(Compile);

    private readonly int worst = MarketModel.EdgesOf(market).Max(edge => edge.Rank) ?? 1;
    private readonly int seats = market.Applicants.Sum(applicant => applicant.Capacity);

    public static bool IsInstalled => Program.Value is not null;

    // Rank-maximal may leave a seat empty at no cost. Under min-cost no chain of moves costs as much as one empty seat.
    private long CostOfAnEmptySeat => market.Objective == Objective.RankMaximal ? 0 : (long)seats * worst;

    /// <summary>What a matching costs in this problem.</summary>
    public long CostOf(IReadOnlyCollection<Pair> pairs) => pairs.Sum(CostOf) + ((seats - pairs.Count) * CostOfAnEmptySeat);

    /// <summary>Each algorithm's time for the solve alone, and the least cost that it found.</summary>
    public List<(string Name, double Seconds, long Cost)> Solve()
    {
        using var process = Process.Start(new ProcessStartInfo(Program.Value!) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        using (var input = new StreamWriter(process.StandardInput.BaseStream))
        {
            Write(input);
        }

        return [.. process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ')).Select(
            words => ($"LEMON's {words[0]}", double.Parse(words[1], CultureInfo.InvariantCulture), long.Parse(words[2], CultureInfo.InvariantCulture)))];
    }

    private static string? Compile()
    {
        var program = Path.Combine(Repository.Root, "artifacts", "lemon");
        string[] arguments = ["-O3", "-DNDEBUG", "-std=c++14", Path.Combine(Repository.Root, "bench", "Peers", "lemon.cpp"), "-o", program];
        try
        {
            using var compiler = Process.Start(new ProcessStartInfo("g++", arguments) { RedirectStandardError = true })!;
            compiler.StandardError.ReadToEnd();
            compiler.WaitForExit();
            return compiler.ExitCode == 0 ? program : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private long CostOf(Pair pair) => market.Objective == Objective.RankMaximal ? 1 - (1L << (worst - (pair.Rank ?? 0) + 1)) : pair.Rank ?? 0;

    private void Write(StreamWriter input)
    {
        var vertices = 1;
        var applicants = market.Applicants.ToDictionary(applicant => applicant.Id, _ => vertices++);
        var posts = MarketModel.PostsOf(market).ToDictionary(post => post.Id, _ => vertices++);
        var groups = market.Groups.ToDictionary(group => group.Id, _ => vertices++);
        List<(int Tail, int Head, int Capacity, long Cost)> arcs =
        [
            .. MarketModel.EdgesOf(market).Select(edge => (applicants[edge.Applicant], posts[edge.Post], 1, CostOf(edge))),
            .. market.Applicants.Select(applicant => (applicants[applicant.Id], Sink, applicant.Capacity, CostOfAnEmptySeat)),
            .. MarketModel.PostsOf(market).Select(post => (posts[post.Id], post.Group is null ? Sink : groups[post.Group], post.Capacity, 0L)),
            .. market.Groups.Select(group => (groups[group.Id], Sink, group.Capacity, 0L)),
        ];
        input.WriteLine($"{vertices} {arcs.Count} {-seats}");
        input.WriteLine(string.Join(' ', market.Applicants.Select(applicant => applicant.Capacity).Concat(new int[posts.Count + groups.Count])));
        arcs.ForEach(arc => input.WriteLine($"{arc.Tail} {arc.Head} {arc.Capacity} {arc.Cost}"));
    }
}
