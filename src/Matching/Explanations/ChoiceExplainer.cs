namespace Rankmax;

/// <summary>
/// Explains an applicant's choices. The labels alone cannot tell a possible pair from a costly one, since a live edge need not
/// be in any best matching. Pinning the pair and rolling back settles that, and gives the cost and the moves too.
/// </summary>
internal sealed class ChoiceExplainer(Market market, Network network, Names names)
{
    public Explanation Explain(string id)
    {
        var vertex = names.Get(Kind.Applicant, id);
        var applicant = new MarketReader(network, names).Applicant(vertex);
        return new Explanation(id, [.. applicant.Ranks.Select(choice => Explain(applicant, vertex, choice))]);
    }

    private ExplainedChoice Explain(Applicant applicant, int vertex, Choice choice)
    {
        var post = names.Get(Kind.Post, choice.Post);
        if (network.KeyOf(vertex, post) is { IsPair: true } key)
        {
            return new ExplainedChoice(choice.Post, choice.Rank, ChoiceStatus.Assigned, key.IsPinned
                ? $"The organiser fixed {choice.Post} for you, your {Words.Ordinal(choice.Rank)} choice."
                : $"You have {choice.Post}, your {Words.Ordinal(choice.Rank)} choice.");
        }

        if (FindBar(vertex, post) is { } bar)
        {
            return new ExplainedChoice(choice.Post, choice.Rank, ChoiceStatus.Impossible, bar);
        }

        var pin = new PutApplicant(applicant with { Pinned = applicant.Pinned.Add(choice.Post) });
        var (outcome, gain) = new WhatIf(market, network).Try(pin);
        var (situation, namesOnlyThePost) = Situation(vertex, post, choice.Rank);
        var gift = namesOnlyThePost ? "it to you" : $"you {choice.Post}";
        var (status, text) = gain.Deciding(market.Objective).Amount == 0
            ? (ChoiceStatus.Possible, $"{situation} An equally good allocation would give {gift}, so this came down to a tie.")
            : (ChoiceStatus.Costly, $"{situation} Giving {gift} would mean {Words.Of(gain, market.Objective)}.");
        return new ExplainedChoice(choice.Post, choice.Rank, status, text, outcome.Signature, outcome.Added, outcome.Removed);
    }

    // Why no matching at all can have the pair, or null if one can.
    private string? FindBar(int applicant, int post)
    {
        var group = network[post].Group;
        return network[applicant].Room == 0
            ? network[applicant].Pinned == 0
                ? $"You cannot have {names[post]}, because you are entered for no places."
                : $"You cannot have {names[post]}, because the organiser fixed your {(network[applicant].Pinned == 1 ? "place" : "places")} elsewhere."
            : network[post].Room == 0 ? $"{names[post]} has {AllFixed(post)}."
            : group != Vertex.Hub && network[group].Room == 0
                ? $"{names[post]} belongs to {names[group]}, which has {AllFixed(group)}."
            : null;

        string AllFixed(int vertex) => network[vertex].Pinned is > 0 and var pins
            ? $"{Words.Count(pins, "place")}, and the organiser fixed {Words.All(pins)} for {(pins == 1 ? "someone else" : "others")}"
            : "no places";
    }

    private (string Text, bool NamesOnlyThePost) Situation(int applicant, int post, int rank)
    {
        var (name, group) = (names[post], network[post].Group);
        if (IsFull(applicant) && network.HeldLinksOf(applicant)[^1] is var worst && worst.Rank <= rank)
        {
            return (
                $"You have {names[worst.Other]}, which you ranked {(worst.Rank < rank ? "above" : "equal to")} {name}.", false);
        }

        if (IsFull(post))
        {
            return ($"{name} has {Places(post)}, and {Holders(post)}.", true);
        }

        // With room in the post and its group, only a minimum can hold someone in a post that they like less.
        return group != Vertex.Hub && IsFull(group)
            ? ($"{name} belongs to {names[group]}, which has {Places(group)} in all, and none is left.", false)
            : ($"{name} has room, but you are needed in {names[network.HeldLinksOf(applicant)[^1].Other]}.", false);

        string Places(int vertex) => Words.Count(network.TermsOf(vertex).Capacity, "place");
    }

    private string Holders(int post)
    {
        var (held, pins) = (network[post].Held, network[post].Pinned);
        var (best, worst) = (network.HeldLinksOf(post)[0].Rank, network.HeldLinksOf(post)[^1].Rank);
        var holders =
            $"went to {(held == 1 ? "someone" : "people")} who ranked it {Words.Ordinal(worst)}{(best < worst ? " or higher" : "")}";
        return pins == 0
            ? $"{Words.All(held)} {holders}"
            : $"after {Words.Number(pins)} that the organiser fixed, the {(held == 1 ? "other" : "rest")} {holders}";
    }

    private bool IsFull(int vertex) => network[vertex].Held == network[vertex].Room;
}
