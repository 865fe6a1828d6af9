namespace Rankmax.Cli.Tests;

/// <summary>Runs the commands of docs/examples.md, and checks what the page claims against the files that went in.</summary>
public sealed class ExampleTests : Desk
{
    [Fact]
    public async Task Every_supervisor_gets_a_student_and_a_withdrawal_harms_nobody()
    {
        await RunExample("projects");

        var (told, later) = (Rows("told.csv"), Rows("later.csv"));
        var supervisorOf = Rows("projects/projects.csv").ToDictionary(row => row[0], row => row[2]);
        Assert.All(Rows("projects/supervisors.csv"), row =>
            Assert.InRange(told.Count(pair => supervisorOf.GetValueOrDefault(pair[1]) == row[0]), Whole(row[1]), Whole(row[2])));
        Assert.Equal(
            Rows("projects/choices.csv").Select(row => (row[1], row[2], row[3])).Order(),
            told.Select(pair => (pair[0], pair[3], pair[4])).Order());
        Assert.Equal(["2406531"], told.Select(pair => pair[0]).Except(later.Select(pair => pair[0])));
        Assert.All(later, pair => Assert.InRange(Whole(pair[2]), 1, Whole(told.Single(old => old[0] == pair[0])[2])));
    }

    [Fact]
    public async Task Every_pupil_has_a_workshop_and_each_runs_with_its_minimum_or_not_at_all()
    {
        await RunExample("project-week");

        var week = Rows("week.csv");
        Assert.Equal(Rows("project-week/pupils.csv").Select(row => row[0]).Order(), week.Select(pair => pair[0]).Order());
        var sizes = week.CountBy(pair => pair[1]).ToDictionary();
        var workshops = Rows("project-week/workshops.csv").ToDictionary(row => row[0]);
        Assert.All(sizes, size => Assert.InRange(size.Value, Whole(workshops[size.Key][1]), Whole(workshops[size.Key][2])));
        Assert.DoesNotContain("Latin inscriptions", sizes.Keys);
    }

    [Fact]
    public async Task Every_paper_has_three_reviewers_with_no_conflict_and_loads_are_even()
    {
        await RunExample("reviews");

        var reviews = Rows("reviews.csv");
        Assert.All(Rows("reviews/papers.csv"), row => Assert.Equal(3, reviews.Count(pair => pair[1] == row[0])));
        var conflicts = Rows("reviews/bids.csv").Where(row => row[2] == "conflict").Select(row => (row[0], row[1])).ToList();
        Assert.NotEmpty(conflicts);
        Assert.Empty(conflicts.Intersect(reviews.Select(pair => (pair[0], pair[1]))));
        Assert.All(Rows("reviews/committee.csv"), row => Assert.InRange(reviews.Count(pair => pair[0] == row[0]), 5, 6));
    }

    private static int Whole(string text) => int.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private async Task RunExample(string folder)
    {
        CopyExamples(folder);
        var commands = File.ReadLines(Path.Combine(Repository.Root, "docs", "examples.md"))
            .Where(line => line.StartsWith($"rankmax solve {folder}/", StringComparison.Ordinal));
        foreach (var command in commands)
        {
            await Type(0, command["rankmax ".Length..]);
        }
    }

    /// <summary>No cell that these tests read comes after one with a comma.</summary>
    private List<string[]> Rows(string name) => [.. File.ReadLines(PathOf(name)).Skip(1).Select(line => line.Split(','))];
}
