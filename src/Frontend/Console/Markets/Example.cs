using System.Collections.Immutable;
using Rankmax.Formats.Reading;

namespace Rankmax.Frontend.WebConsole;

/// <summary>A worked example with invented data. Its files are those of examples/, read as docs/examples.md reads them.</summary>
/// <param name="Name">Its folder, and the name of its market.</param>
/// <param name="Title">The job.</param>
/// <param name="Story">Who and what is in it.</param>
/// <param name="Next">What to try once it is open.</param>
/// <param name="Read">Reads its files, given a way to open one.</param>
internal sealed record Example(string Name, string Title, string Story, string Next, Func<Func<string, InputFile>, MarketDocument> Read)
{
    public const string Field = "example";

    public static ImmutableArray<Example> All { get; } =
    [
        new(
            "projects",
            "Final-year projects",
            "Students rank five projects each. Every supervisor takes at least one student, and no more than their share.",
            "Publish it, then let somebody withdraw and see who moves up.",
            file => Files(file("choices"), file("projects"), file("supervisors"), null, ("balance", "groups"))),
        new(
            "project-week",
            "A school’s project week",
            "Pupils rank three workshops, and the final year goes first. Some never answered, and some workshops are too small to run.",
            "Start with “Run or close” below.",
            file => Files(
                file("choices"), file("workshops"), null, file("pupils"), ("priority-column", "Final year"), ("unranked", "last"))),
        new(
            "reviews",
            "A conference’s reviews",
            "Each paper needs three reviewers. Nobody reviews a paper that they have a conflict with, and loads are even.",
            "Open a reviewer to see their papers, or add a conflict that was found late.",
            file => Files(
                file("bids"), file("papers"), null, file("committee"),
                ("applicant-capacity", "6"), ("unranked", "last"), ("balance", "applicants"))),
    ];

    /// <summary>Makes an example's market. A form that names none gets the small one that a new server has.</summary>
    public static async Task<IResult> Open(Visit visit)
    {
        if (!visit.Has(Field))
        {
            return PageRoutes.GoTo(await visit.Session.Market("example").Open(ExampleMarket.Document));
        }

        var example = All.FirstOrDefault(one => one.Name == visit.Text(Field))
            ?? throw new RefusedException(Refusal.Absent("example", visit.Text(Field)));
        var market = visit.Session.Market(example.Name);
        return await market.GetSummary().UnlessAbsent() is null
            ? await visit.GoTo(await market.Open(example.Read(example.File)), $"Everybody in this example is invented. {example.Next}")
            : await visit.GoTo(Links.Market(market.Id), $"You have a market called “{market.Id}” already, and this is it.");
    }

    private static MarketDocument Files(
        InputFile choices, InputFile posts, InputFile? groups, InputFile? applicants, params (string Name, string Text)[] options)
    {
        var texts = options.Append((Name: "objective", Text: "greedy")).Append((Name: "details", Text: "all")).ToDictionary();
        var files = new MarketFiles { Ranks = choices, Posts = posts, Groups = groups, Applicants = applicants };
        return MarketReader.Read(files, ReadOption.Parse(option => texts.GetValueOrDefault(option.Name))).Document;
    }

    private InputFile File(string name)
    {
        using var resource = typeof(Example).Assembly.GetManifestResourceStream($"examples/{Name}/{name}.csv")!;
        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        return new(content, $"{name}.csv");
    }
}
