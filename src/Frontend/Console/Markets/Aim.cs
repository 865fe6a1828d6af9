namespace Rankmax.Frontend.WebConsole;

/// <summary>An objective in plain words.</summary>
internal sealed record Aim(string Title, string Meaning)
{
    public static Aim Of(Objective objective) => objective switch
    {
        Objective.RankMaximal => new(
            "Most first choices",
            "As many first choices as possible, then second choices, and so on. It may leave out people who could be placed."),
        Objective.Greedy => new(
            "Most placed, then first choices",
            "Places everybody who can be placed, and within that gives the most first choices. This suits most allocations."),
        Objective.Generous => new(
            "Most placed, kindest to the unlucky",
            "Places everybody who can be placed, and within that gives as few as possible a choice from the end of their list."),
        _ => new(
            "Most placed, best on average",
            "Places everybody who can be placed, and within that makes the average choice as high as it can be."),
    };
}
