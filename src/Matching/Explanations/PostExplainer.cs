namespace Rankmax;

/// <summary>Explains why a post is full, empty or below its minimum.</summary>
internal sealed class PostExplainer(Network network, VertexIds ids)
{
    public PostExplanation Explain(string id)
    {
        var post = ids.Get(Kind.Post, id);
        var (settings, filled) = (network.SettingsOf(post), network[post].Load);
        var links = network.LinksOf(post).ToArray();
        var others = Array.FindAll(links, link => !link.State.IsPair && network.RankOf(link.State) > 0);
        var (missing, unasked) = (network.MissingAt(post), links.Count(link => link.State.IsHeld && network.RankOf(link.State) == 0));
        var binds = (network[post].IsFull, settings.Group != Vertex.Hub && network[settings.Group].IsFull) switch
        {
            (true, true) => Binding.Both,
            (true, false) => Binding.Post,
            (false, true) => Binding.Group,
            _ => Binding.None,
        };
        var state = settings.Closed ? "is closed"
            : settings.Capacity == 0 ? "has no seats"
            : filled == settings.Capacity ? $"is full, with {Prose.Count(filled, "seat")}"
            : filled == 0 ? "is empty"
            : $"has {Prose.Number(filled)} of its {Prose.Count(settings.Capacity, "seat")} filled";
        var shortfall = missing == 0 ? "" : $", {Prose.Number(missing)} short of its minimum";
        var placed = unasked == 0 ? "" : $" It has {Prose.Count(unasked, "applicant")} who did not rank it.";
        var cause = Cause(post, others, binds, filled > unasked ? "other " : "");
        return new PostExplanation(id, filled, missing, others.Length, binds, $"{id} {state}{shortfall}.{placed} {cause}");
    }

    private string Cause(int post, Link[] others, Binding binds, string other)
    {
        if (others.Length == 0)
        {
            return other == "" ? "Nobody ranked it." : "Nobody else ranked it.";
        }

        var demand = $"It is on the {(others.Length == 1 ? "list" : "lists")} of {Prose.Count(others.Length, $"{other}applicant")}";
        var group = network[post].Group;
        return binds switch
        {
            _ when network[post].Capacity == 0 => $"{demand}.",
            Binding.Post => $"{demand}, and its own capacity is the limit.",
            Binding.Both => $"{demand}, and both its own capacity and that of {ids[group]} are used up.",
            Binding.Group =>
                $"{demand}, but {ids[group]} is full, with {Prose.Count(network.SettingsOf(group).Capacity, "seat")} in all.",
            _ when Elsewhere(others) is [var (count, one, many)] => $"{demand}, who {(count == 1 ? one : many)}.",
            _ => $"{demand}: {string.Join("; ", Elsewhere(others).Select(some => Prose.Count(some.Count, some.One, some.Many)))}.",
        };
    }

    // The post has room, so each of its other rankers is excluded or has none.
    private List<(int Count, string One, string Many)> Elsewhere(Link[] others)
    {
        var (content, promised, needed, pinned, idle, excluded) = (0, 0, 0, 0, 0, 0);
        var weights = new Weights(network);
        foreach (var link in others)
        {
            var worse = network.HeldLinksOf(link.Other).ToArray()
                .Select(held => (Post: held.Other, Rank: network.RankOf(held.State)))
                .Where(held => held.Rank == 0 || held.Rank > network.RankOf(link.State))
                .ToList();
            (link.State.IsExcluded ? ref excluded
                : ref network[link.Other].Capacity == 0 ? ref idle
                : ref network[link.Other].Room == 0 ? ref pinned
                : ref worse.Count == 0 ? ref content
                : ref worse.All(held => IsBoundByPromise(weights, link.Other, held.Post, held.Rank)) ? ref promised : ref needed)++;
        }

        List<(int Count, string One, string Many)> reasons =
        [
            (content, "has a post that they ranked at least as high", "have posts that they ranked at least as high"),
            (promised, "keeps a post that they were promised", "keep posts that they were promised"),
            (needed, "is needed for another post's minimum", "are needed for other posts' minimums"),
            (pinned, "is fixed elsewhere", "are fixed elsewhere"),
            (idle, "is entered for no seats", "are entered for no seats"),
            (excluded, "may not have it", "may not have it"),
        ];
        return reasons.FindAll(reason => reason.Count > 0);
    }

    private bool IsBoundByPromise(Weights weights, int applicant, int post, int rank) => weights.HonourOf(applicant, post, rank) switch
    {
        Honour.Safe => network.Policy.Protect == Protect.Keep || network[applicant].Capacity > 1,
        var honour => honour == Honour.Unsafe,
    };
}
