namespace Rankmax.Formats;

/// <summary>How objectives are spelt in JSON, in files and in options.</summary>
public static class ObjectiveNames
{
    /// <summary>Every name, in the order of <see cref="Objective"/>.</summary>
    public static ImmutableArray<string> All { get; } = ["rank-maximal", "greedy", "generous", "min-cost"];

    /// <summary>An objective's name, such as <c>min-cost</c>.</summary>
    public static string Name(this Objective objective) => All[(int)objective];

    /// <summary>The objective of exactly this name, or null.</summary>
    public static Objective? Find(string name) => All.IndexOf(name) is >= 0 and var index ? (Objective)index : null;
}
