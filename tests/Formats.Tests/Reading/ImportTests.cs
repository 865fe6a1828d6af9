namespace Rankmax.Formats.Tests.Reading;

/// <summary>A newer export, laid over a live market.</summary>
public sealed class ImportTests
{
    private const string Headings = "Name,First choice,Second choice\n";

    private static readonly MarketDocument Live = new()
    {
        Objective = Objective.Generous,
        Groups = [new Group("Lab", 3)],
        Posts = [new Post("Art", 2) { Minimum = 1, Group = "Lab" }, new Post("Law"), new Post("Chess", 5)],
        Applicants =
        [
            Notation.Applicant("Ada: Art Law") with { Capacity = 2, Pinned = ["Chess"] },
            Notation.Applicant("Ben: Law Art"),
            Notation.Applicant("Cy: Art"),
        ],
    };

    [Fact]
    public void The_same_lists_in_another_order_and_spelling_change_nothing()
    {
        var import = Typed.Read(Headings + "cy,ART,\nBEN,law,art\nAda ,Art,Law").Into(Live);

        Assert.Empty(new Market(Live).ChangesTo(import.Document));
        Assert.Empty(import.Warnings);
    }

    [Fact]
    public void Only_the_difference_is_applied_and_what_the_file_leaves_open_stays()
    {
        var market = new Market(Live);
        var import = Typed.Read(Headings + "Ada,Art,Law\nBen,Law,Art\nDee,Art,Lwa").Into(Live);

        var outcome = market.Apply([.. market.ChangesTo(import.Document)]);

        Assert.Equal(("Dee-Art@1", "Cy-Art@1"), (Notation.Print(outcome.Added), Notation.Print(outcome.Removed)));
        Assert.Equal("""
            Generous
            groups Lab*3
            posts Art*2>=1/Lab Chess*5 Law Lwa
            Ada*2: Art@1 Law@2 pinned Chess
            Ben: Law@1 Art@2
            Dee: Art@1 Lwa@2
            """, Notation.Print(market.GetDocument()), ignoreLineEndingDifferences: true);
        Assert.Contains(
            import.Warnings, warning => warning.Reason.StartsWith("the market has no post \"Lwa\"", StringComparison.Ordinal));
        Assert.Contains(
            import.Warnings, warning => warning.Reason == "the import deletes 1 applicant that it does not list: \"Cy\"");
    }

    [Fact]
    public void What_the_files_state_replaces_the_markets_and_a_post_takes_its_pins_along()
    {
        var import = Typed.Read(Headings + "Ada,Law,Art", "--objective greedy", posts: "Post,Capacity\nArt,7\nLaw,").Into(Live);

        Assert.Equal("Greedy\ngroups Lab*3\nposts Art*7>=1/Lab Law\nAda*2: Law@1 Art@2", Notation.Print(import.Document));
    }

    [Fact]
    public void A_name_that_fits_two_of_the_markets_is_refused()
    {
        var refusal =
            Assert.Throws<InputException>(() => Typed.Read(Headings + "ADA,Art,").Into(Notation.Market("Ada: Art", "ada: Art")));

        Assert.Contains("\"ADA\" could be any of the market's", refusal.Message);
    }

    [Fact]
    public void An_import_moves_as_few_as_another_solver_finds() => Assert.All(Seeds.Take(30), seed =>
    {
        var random = new Random(seed);
        var (before, after) = (new Grids(Layout.ChoiceColumns, random), new Grids(Layout.PostColumns, random));
        var market = new Market(before.Market);
        var held = market.GetAllocation().Pairs;
        var document = MarketReader.Read(Saving.AsText(after.Choices, random)).Into(market.GetDocument()).Document;

        var outcome = market.Apply([.. market.ChangesTo(document)]);

        Assert.Equal(after.Market.Lists(), market.GetDocument().Lists());
        var kept = ReferenceSolver.Solve(document, held)
            .Count(pair => held.Any(old => (old.Applicant, old.Post) == (pair.Applicant, pair.Post)));
        Assert.Equal(held.Length - kept, outcome.Removed.Length);
    });
}
