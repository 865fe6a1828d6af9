namespace Rankmax.Frontend.WebConsole;

/// <summary>An objective in plain words.</summary>
internal sealed record Aim(string Title, string Meaning)
{
    public static Aim Of(Objective objective) => objective switch
    {
        Objective.RankMaximal => new(
            "Most first choices",
            "As many first choices as possible, then as many second choices, and so on. It may leave out people who could be placed."),
        Objective.Greedy => new(
            "Most placed, then first choices",
            "Places as many people as possible. Within that, it gives the most first choices, then the most second choices."),
        Objective.Generous => new(
            "Most placed, kindest to the unlucky",
            "Places as many people as possible. Within that, as few as possible get a choice from the bottom of their list."),
        _ => new(
            "Most placed, best on average",
            "Places as many people as possible. Within that, the average choice is as high as it can be."),
    };
}
