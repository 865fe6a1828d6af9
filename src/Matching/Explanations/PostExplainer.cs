namespace Rankmax;

/// <summary>Explains why a post is full, empty or below its minimum.</summary>
internal sealed class PostExplainer(Network network, Names names)
{
    public PostExplanation Explain(string id)
    {
        var post = names.Get(Kind.Post, id);
        var (terms, filled) = (network.TermsOf(post), network[post].Held + network[post].Pinned);
        var (missing, others) = (network.MissingAt(post), network[post].Links.Count - filled);
        var binds = (IsFull(post), terms.Group != Vertex.Hub && IsFull(terms.Group)) switch
        {
            (true, true) => Binding.Both,
            (true, false) => Binding.Post,
            (false, true) => Binding.Group,
            _ => Binding.None,
        };
        var state = terms.Capacity == 0 ? "has no places"
            : filled == terms.Capacity ? $"is full, with {Words.Count(filled, "place")}"
            : filled == 0 ? "is empty"
            : $"has {Words.Number(filled)} of its {Words.Count(terms.Capacity, "place")} filled";
        var shortfall = missing == 0 ? "" : $", {Words.Number(missing)} short of its minimum";
        return new PostExplanation(id, filled, missing, others, binds, $"{id} {state}{shortfall}. {Cause(post, others, binds)}");
    }

    private string Cause(int post, int others, Binding binds)
    {
        var other = network[post].Links.Count > others ? "other " : "";
        if (others == 0)
        {
            return other == "" ? "Nobody ranked it." : "Nobody else ranked it.";
        }

        var demand = $"It is on the {(others == 1 ? "list" : "lists")} of {Words.Count(others, $"{other}applicant")}";
        var group = network[post].Group;
        return binds switch
        {
            _ when network.TermsOf(post).Capacity == 0 => $"{demand}.",
            Binding.Post => $"{demand}, and its own capacity is the limit.",
            Binding.Both => $"{demand}, and both its own capacity and that of {names[group]} are used up.",
            Binding.Group =>
                $"{demand}, but {names[group]} is full, with {Words.Count(network.TermsOf(group).Capacity, "place")} in all.",
            _ when Elsewhere(post) is [var (count, one, many)] => $"{demand}, who {(count == 1 ? one : many)}.",
            _ => $"{demand}: {string.Join("; ", Elsewhere(post).Select(some => Words.Count(some.Count, some.One, some.Many)))}.",
        };
    }

    // The post has room, so each of its other rankers has none.
    private List<(int Count, string One, string Many)> Elsewhere(int post)
    {
        var (content, needed, pinned, idle) = (0, 0, 0, 0);
        foreach (var link in network.LinksOf(post)[network[post].Held..^network[post].Pinned])
        {
            (network[link.Other].Capacity == 0 ? ref idle
                : ref network[link.Other].Room == 0 ? ref pinned
                : ref network.HeldLinksOf(link.Other)[^1].Rank <= link.Rank ? ref content : ref needed)++;
        }

        List<(int Count, string One, string Many)> reasons =
        [
            (content, "has a post that they ranked at least as high", "have posts that they ranked at least as high"),
            (needed, "is needed for another post's minimum", "are needed for other posts' minimums"),
            (pinned, "is fixed elsewhere", "are fixed elsewhere"),
            (idle, "is entered for no places", "are entered for no places"),
        ];
        return reasons.FindAll(reason => reason.Count > 0);
    }

    private bool IsFull(int vertex) => network[vertex].Held == network[vertex].Room;
}
