namespace Rankmax;

/// <summary>Tells one applicant what stands between them and a post. It names no other applicant.</summary>
internal sealed class Circumstances(Network network, VertexIds ids, int applicant)
{
    /// <summary>That they have the post, or why no matching at all can give it to them. Otherwise null.</summary>
    public (ChoiceStatus Status, ChoiceReason Reason, string Text)? FindPlainFact(int post, int rank)
    {
        var (state, name, group) = (network.StateOf(applicant, post), ids[post], network[post].Group);
        var pins = network.PinnedLinksOf(applicant).ToArray().Select(pin => ids[pin.Other]).ToList();
        return state.IsPinned
                ? (ChoiceStatus.Assigned, ChoiceReason.Pinned, $"The organiser fixed {name} for you, your {Prose.Ordinal(rank)} choice.")
            : state.IsHeld ? (ChoiceStatus.Assigned, ChoiceReason.Assigned, $"You have {name}, your {Prose.Ordinal(rank)} choice.")
            : network.SettingsOf(post).Closed ? Bar(ChoiceReason.Closed, $"{name} is closed, so nobody has it.")
            : state.IsExcluded ? Bar(ChoiceReason.Excluded, $"You cannot have {name}, because it is ruled out for you.")
            : network[applicant].Room == 0 ? Bar(ChoiceReason.ApplicantFull, pins.Count == 0
                ? $"You cannot have {name}, because you are entered for no seats."
                : $"You cannot have {name}, because the organiser fixed {Prose.List(pins)} for you.")
            : network[post].Room == 0 ? Bar(ChoiceReason.PostFull, $"{name} has {AllFixed(post)}.")
            : group != Vertex.Hub && network[group].Room == 0
                ? Bar(ChoiceReason.PostFull, $"{name} belongs to {ids[group]}, which has {AllFixed(group)}.")
            : null;

        static (ChoiceStatus, ChoiceReason, string) Bar(ChoiceReason reason, string text) => (ChoiceStatus.Impossible, reason, text);
    }

    /// <summary>Why they do not have a post that they could have, given the pair of their own that it would cost them, if any.</summary>
    public (string Text, bool NamesOnlyThePost) Describe(int post, int rank, ChoiceReason reason, Move lost)
    {
        var (name, group) = (ids[post], network[post].Group);
        if (network[applicant].IsFull && network.HeldLinksOf(applicant)[^1] is var worst
            && network.RankOf(worst.State) is > 0 and var held && held <= rank)
        {
            return ($"You have {ids[worst.Other]}, which you ranked {(held < rank ? "above" : "equal to")} {name}.", false);
        }

        if (reason == ChoiceReason.OwnPromise)
        {
            return ($"You were promised {ids[lost.Post]}, and you keep it.", false);
        }

        // With room in the post and its group, anybody with room would have it, at every level. So only a minimum or a promise
        // can hold somebody in a post that they like less, and they would have to give that post up.
        return network[post].IsFull ? ($"{name} has {SeatCount(post)}, and {Holders(post, reason)}.", true)
            : group != Vertex.Hub && network[group].IsFull
                ? ($"{name} belongs to {ids[group]}, which has {SeatCount(group)} in all, and none is left.", false)
            : ($"{name} has room, but you are needed in {ids[lost.Post]}.", false);
    }

    private string Holders(int post, ChoiceReason reason)
    {
        var (holders, pins) = (network.HeldLinksOf(post).ToArray(), network[post].Pinned);
        var grades = holders.Select(link => Grading.Plain.GradeOf(0, network.RankOf(link.State))).ToList();
        var (best, worst, who) = (grades.Min(), grades.Max(), holders.Length == 1 ? "someone" : "people");
        var fate = reason == ChoiceReason.Promised && holders.All(link => network.Promises.Has(link.Other, post))
                ? $"{(holders.Length == 1 ? "was promised to someone else" : "were promised to others")} before"
            : best > Limits.Rank ? $"went to {who} who did not rank it"
            : worst > Limits.Rank ? "went to others"
            : $"went to {who} who ranked it {Prose.Ordinal(worst)}{(best < worst ? " or higher" : "")}";
        return pins == 0
            ? $"{Prose.All(holders.Length)} {fate}"
            : $"after {Prose.Number(pins)} that the organiser fixed, the {(holders.Length == 1 ? "other" : "rest")} {fate}";
    }

    private string AllFixed(int vertex) => network[vertex].Pinned is > 0 and var pins
        ? $"{Prose.Count(pins, "seat")}, and the organiser fixed {Prose.All(pins)} for {(pins == 1 ? "someone else" : "others")}"
        : "no seats";

    private string SeatCount(int vertex) => Prose.Count(network[vertex].Capacity, "seat");
}
