using Rankmax.Formats;

namespace Rankmax.Frontend.WebConsole;

/// <summary>One of the values that a rule can have, in plain words.</summary>
/// <param name="Value">Its name in a form, which is also the API's.</param>
/// <param name="Title">A few words that choose it.</param>
/// <param name="Meaning">What follows from it.</param>
public sealed record Alternative(string Value, string Title, string Meaning);

/// <summary>A market's rules in everyday words.</summary>
internal static class RuleWords
{
    public static Alternative Of(Objective objective) => objective switch
    {
        Objective.RankMaximal => new(
            WireNames.Of(objective),
            "Most first choices",
            "As many first choices as possible, then second choices, and so on. It may leave out people who could be placed."),
        Objective.Greedy => new(
            WireNames.Of(objective),
            "Most placed, then first choices",
            "Places everybody who can be placed, and within that gives the most first choices. This suits most allocations."),
        Objective.Generous => new(
            WireNames.Of(objective),
            "Most placed, kindest to the unlucky",
            "Places everybody who can be placed, and within that gives as few as possible a choice from the end of their list."),
        _ => new(
            WireNames.Of(objective),
            "Most placed, best on average",
            "Places everybody who can be placed, and within that makes the average choice as high as it can be."),
    };

    public static Alternative Of(Unranked unranked) => unranked == Unranked.Never
        ? new(WireNames.Of(unranked), "Never", "People get only posts that they ranked. Whoever never answered is left out.")
        : new(WireNames.Of(unranked), "As a last resort", "Whoever is left over, or never answered, gets any free post that is not excluded.");

    public static Alternative Of(Balance balance) => balance switch
    {
        Balance.None => new(WireNames.Of(balance), "Nothing", "Two equally good results may fill the posts very differently."),
        Balance.Posts => new(WireNames.Of(balance), "The sizes of the posts", "Such as classes of a similar size."),
        Balance.Groups => new(WireNames.Of(balance), "The loads of the groups", "Such as a similar number of students for each supervisor."),
        _ => new(WireNames.Of(balance), "The loads of the applicants", "Such as a similar number of papers for each reviewer."),
    };

    public static Alternative Of(Protect protect) => protect switch
    {
        Protect.NoWorse => new(
            WireNames.Of(protect),
            "Their post, or one they like better",
            "Nobody falls below what they were told. A seat that comes free goes to somebody who wants it more."),
        Protect.Keep => new(
            WireNames.Of(protect), "Exactly their post", "Nobody moves at all. A seat that comes free goes to somebody without a post."),
        _ => new(WireNames.Of(protect), "Nothing yet", "People can be told, but a later change may still move anybody, also down."),
    };
}
