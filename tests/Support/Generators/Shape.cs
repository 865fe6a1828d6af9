using System.Collections.Immutable;

namespace Rankmax.Support;

/// <summary>The size of a random market and the look of its lists.</summary>
/// <param name="Name">What a test and a failure call it.</param>
/// <param name="Applicants">The most applicants.</param>
/// <param name="Posts">The most posts.</param>
/// <param name="ListLength">The longest list.</param>
/// <param name="Ranks">The ranks to draw from, which makes ties and gaps. When empty, lists are strict.</param>
/// <param name="Agreement">How alike the lists are. At 0 they are independent.</param>
/// <param name="Seeds">How many sequences an ordinary run tries.</param>
/// <param name="Steps">How many batches a sequence has.</param>
public sealed record Shape(
    string Name, int Applicants, int Posts, int ListLength, ImmutableArray<int> Ranks, double Agreement, int Seeds, int Steps)
{
    public static ImmutableArray<Shape> All { get; } =
    [
        new("tiny", 4, 4, 4, [1, 2, 3], 0, Seeds: 12, Steps: 50),
        new("dense", 8, 7, 7, [], 1, Seeds: 5, Steps: 50),
        new("ties", 12, 12, 5, [1, 2, 2, 3, 3], 0.5, Seeds: 4, Steps: 50),
        new("gaps", 12, 10, 4, [1, 3, 4, 7, 8], 0.5, Seeds: 3, Steps: 50),
        new("sparse", 30, 30, 3, [], 0.3, Seeds: 2, Steps: 50),
        new("crowded", 24, 5, 4, [], 1, Seeds: 2, Steps: 50),
        new("word-edges", 10, 10, 5, [1, 15, 16, 17, 31, 32, 33, 63, 64, 65, 128, 129], 0.5, Seeds: 2, Steps: 30),
        new("far-ranks", 7, 7, 4, [1, 2, 40, 255, 256, 257, 999, 1000], 0.5, Seeds: 1, Steps: 25),
        new("deep", 8, 110, 100, [], 10, Seeds: 1, Steps: 8),
        new("hundreds", 250, 220, 5, [1, 2, 3, 4, 5], 0.05, Seeds: 1, Steps: 8),
    ];

    public static Shape Named(string name) => All.Single(shape => shape.Name == name);
}

/// <summary>Which features a random market may use.</summary>
public sealed record Rules(string Name)
{
    private static readonly Rules Capacitated =
        new("capacities") { ApplicantCapacities = [0, 1, 1, 1, 1, 2, 3], PostCapacities = [0, 1, 1, 2, 2, 3] };
    private static readonly Rules Grouped = Capacitated with { Name = "groups", Groups = true };
    private static readonly Rules Pinned = Grouped with { Name = "pins", Pins = true };

    public static ImmutableArray<Rules> All { get; } =
    [
        new("unit"),
        new("seats") { PostCapacities = [1, 2, 3, 5] },
        Capacitated,
        Grouped,
        Grouped with
        {
            Name = "big-capacities",
            ApplicantCapacities = [1, 2, 9, 1_000_000],
            PostCapacities = [0, 1, 4, 12, 1_000_000],
        },
        Pinned,
        Pinned with { Name = "minimums", Minimums = true },
        Pinned with { Name = "greedy", Minimums = true, Objectives = [Objective.Greedy] },
        Pinned with { Name = "generous", Minimums = true, Objectives = [Objective.Generous] },
        Pinned with { Name = "min-cost", Minimums = true, Objectives = [Objective.MinCost] },
        new("unit-objectives") { Objectives = [.. Enum.GetValues<Objective>()] },
        Pinned with
        {
            Name = "everything",
            Minimums = true,
            Objectives = [Objective.RankMaximal, .. Enum.GetValues<Objective>()],
        },
    ];

    /// <summary>Markets with the terms beyond capacities, pins and posts' minimums. The first three can stay on the stages.</summary>
    public static ImmutableArray<Rules> Further { get; } =
    [
        Pinned with { Name = "exclusions", Exclusions = true, Closings = true },
        Pinned with { Name = "priorities", Exclusions = true, Priorities = [null, 1, 1, 2, 7, 1_000] },
        Pinned with { Name = "unranked", Exclusions = true, Closings = true, Unrankeds = [Unranked.Last, Unranked.Last, Unranked.Never] },
        Pinned with
        {
            Name = "balance",
            Minimums = true,
            OtherMinimums = true,
            Balances = [.. Enum.GetValues<Balance>()],
            Objectives = [.. Enum.GetValues<Objective>()],
        },
        new("promises")
        {
            PostCapacities = [1, 1, 2, 3],
            Groups = true,
            Closings = true,
            Promises = true,
            Objectives = [.. Enum.GetValues<Objective>()],
        },
        Pinned with
        {
            Name = "all-terms",
            Minimums = true,
            OtherMinimums = true,
            Exclusions = true,
            Closings = true,
            Promises = true,
            Priorities = [null, null, 1, 2, 2, 1_000],
            Unrankeds = [.. Enum.GetValues<Unranked>()],
            Balances = [Balance.None, .. Enum.GetValues<Balance>()],
            Objectives = [Objective.RankMaximal, .. Enum.GetValues<Objective>()],
        },
    ];

    public ImmutableArray<int> ApplicantCapacities { get; init; } = [1];
    public ImmutableArray<int> PostCapacities { get; init; } = [1];
    public ImmutableArray<Objective> Objectives { get; init; } = [Objective.RankMaximal];
    public bool Groups { get; init; }
    public bool Pins { get; init; }
    public bool Minimums { get; init; }
    public bool OtherMinimums { get; init; }
    public bool Exclusions { get; init; }
    public bool Closings { get; init; }
    public bool Promises { get; init; }
    public ImmutableArray<int?> Priorities { get; init; } = [];
    public ImmutableArray<Unranked> Unrankeds { get; init; } = [];
    public ImmutableArray<Balance> Balances { get; init; } = [];

    public static Rules Named(string name) => All.Concat(Further).Single(rules => rules.Name == name);
}
