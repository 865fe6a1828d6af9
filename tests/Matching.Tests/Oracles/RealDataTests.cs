using System.Globalization;
using System.Text.Json;
using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

/// <summary>Students' real choices from PrefLib, with answers that networkx and OR-Tools computed.</summary>
public sealed class RealDataTests
{
    private static readonly (string, Objective)[] BySignature =
        [("rank-maximal", Objective.RankMaximal), ("greedy", Objective.Greedy), ("generous", Objective.Generous)];

    [SkippableFact]
    public void The_reference_solver_gives_the_published_values() => CheckEachCase(market => ReferenceSolver.Solve(market));

    [SkippableFact]
    public void The_engine_gives_the_published_values() => CheckEachCase(market => new Market(market).GetAllocation().Pairs);

    [SkippableTheory]
    [InlineData(Objective.RankMaximal)]
    [InlineData(Objective.Greedy)]
    [InlineData(Objective.Generous)]
    [InlineData(Objective.MinCost)]
    public void Once_published_no_withdrawal_or_latecomer_in_Glasgow_leaves_anybody_worse_off(Objective objective)
    {
        var everybody = Read(["00038-00000007.soi", "--groups", "00038-00000007.dat"]) with { Objective = objective };
        int Harmful(Protect protect, bool late) => everybody.Applicants.Count(student =>
        {
            var market = new Market(late ? everybody with { Applicants = everybody.Applicants.Remove(student) } : everybody);
            market.Publish(protect);
            var outcome = market.Apply(late ? new PutApplicant(student) : new DeleteApplicant(student.Id));
            return outcome.Removed.Any(lost => lost.Applicant != student.Id
                && !outcome.Added.Any(won => won.Applicant == lost.Applicant && won.Rank <= lost.Rank));
        });

        Assert.Equal(51, everybody.Applicants.Length);
        Assert.True(Harmful(Protect.None, late: false) > 0 && Harmful(Protect.None, late: true) > 0);
        Assert.Equal(
            [0, 0, 0, 0],
            [Harmful(Protect.NoWorse, false), Harmful(Protect.NoWorse, true), Harmful(Protect.Keep, false), Harmful(Protect.Keep, true)]);
    }

    private static void CheckEachCase(Func<MarketDocument, IReadOnlyCollection<Pair>> solve)
    {
        using var expected = JsonDocument.Parse(File.ReadAllBytes(Repository.Shared("data/preflib/expected.json")));
        var cases = expected.RootElement.EnumerateArray()
            .Select(row => (Row: row, Args: row.GetProperty("args").EnumerateArray().Select(arg => arg.ToString()).ToArray()))
            .Where(entry => entry.Args[0].Split('.') is [_, "soi" or "soc" or "toc"])
            .Where(entry => entry.Row.TryGetProperty("min-cost", out _))
            .ToList();
        Assert.NotEmpty(cases);
        foreach (var (row, args) in cases)
        {
            var market = Read(args);
            foreach (var (name, objective) in BySignature)
            {
                var right = row.GetProperty(name).EnumerateArray().Select(count => count.GetInt32());
                Verdict.Same(
                    Print(right),
                    Print(Matchings.SignatureOf(solve(market with { Objective = objective }))),
                    $"{args[0]}, {name}");
            }

            var (cheapest, pairs) = (row.GetProperty("min-cost"), solve(market with { Objective = Objective.MinCost }));
            Verdict.Same(
                (cheapest.GetProperty("pairs").GetInt32(), cheapest.GetProperty("rankSum").GetInt32()),
                (pairs.Count, pairs.Sum(pair => pair.Rank ?? 0)),
                args[0]);
        }
    }

    // Just enough of PrefLib for these files, so that the oracles lean on no product code.
    private static MarketDocument Read(string[] args)
    {
        var lines = Lines(args[0]);
        var supervisors = args is [_, "--groups", var file] ? Lines(file).Skip(1).Select(line => line.Split(',')).ToList() : [];
        var posts = lines.Where(line => line.StartsWith("# ALTERNATIVE NAME", StringComparison.Ordinal))
            .Select(line => line.Replace(":", "", StringComparison.Ordinal).Split(' '))
            .Select(words => new Post(words[3], args is [_, "--capacity", var seats] ? Number(seats) : 1)
            {
                Group = supervisors.Find(supervisor => supervisor[2].Split(' ').Contains(words[^1]))?[0],
            });
        var lists = lines.Where(line => !line.StartsWith('#'))
            .Select(line => line.Replace('{', '(').Replace('}', ')').Replace(',', ' ').Split(':'))
            .SelectMany(halves => Enumerable.Repeat(halves[1], Number(halves[0])));
        return new()
        {
            Groups = [.. supervisors.Select(supervisor => new Group(supervisor[0], Number(supervisor[1])))],
            Posts = [.. posts],
            Applicants = [.. lists.Select((list, index) => Applicant($"v{index + 1}: {list}"))],
        };
    }

    private static string[] Lines(string file) => File.ReadAllLines(Repository.Shared($"data/preflib/{file}"));

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
