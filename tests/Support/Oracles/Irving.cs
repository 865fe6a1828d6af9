namespace Rankmax.Support;

/// <summary>
/// Irving et al.'s algorithm to the letter, on a bipartite graph: augment, label, delete edges, add the next rank.
/// </summary>
public static class Irving
{
    public static StageHistory Run(MarketDocument market)
    {
        var applicants = market.Applicants.ToDictionary(applicant => applicant.Id, _ => new Vertex());
        var posts = MarketModel.PostsOf(market).ToDictionary(post => post.Id, _ => new Vertex());
        Vertex[] vertices = [.. applicants.Values, .. posts.Values];
        var edges = MarketModel.EdgesOf(market)
            .Select(pair => (Pair: pair, A: applicants[pair.Applicant], P: posts[pair.Post]))
            .ToList();
        var history = new StageHistory(applicants.Keys, posts.Keys, edges.Select(edge => edge.Pair));
        var stages = StageHistory.CountStages(market);
        for (var stage = 1; stage <= stages; stage++)
        {
            foreach (var (_, applicant, post) in edges.Where(edge => edge.Pair.Rank == stage))
            {
                applicant.Neighbours.Add(post);
                post.Neighbours.Add(applicant);
            }

            foreach (var applicant in applicants.Values.Where(applicant => applicant.Mate is null))
            {
                Augment(applicant, []);
            }

            LabelAll(vertices);
            foreach (var edge in edges.Where(edge => IsDeleted(edge.Pair.Rank > stage, edge.A.Label, edge.P.Label)).ToList())
            {
                edges.Remove(edge);
                edge.A.Neighbours.Remove(edge.P);
                edge.P.Neighbours.Remove(edge.A);
                history.Deletions[edge.Pair] = stage;
            }

            Record(applicants, history.Applicants);
            Record(posts, history.Posts);
        }

        history.Pairs.AddRange(edges.Where(edge => edge.A.Mate == edge.P).Select(edge => edge.Pair));
        return history;
    }

    private static bool IsDeleted(bool hasLaterRank, Label applicant, Label post) => hasLaterRank
        ? applicant != Label.Even || post != Label.Even
        : (applicant, post) is (Label.Odd, Label.Odd) or (Label.Odd, Label.Unreachable) or (Label.Unreachable, Label.Odd);

    private static bool Augment(Vertex applicant, HashSet<Vertex> seen)
    {
        foreach (var post in applicant.Neighbours)
        {
            if (seen.Add(post) && (post.Mate is null || Augment(post.Mate, seen)))
            {
                (applicant.Mate, post.Mate) = (post, applicant);
                return true;
            }
        }

        return false;
    }

    private static void LabelAll(Vertex[] vertices)
    {
        Array.ForEach(vertices, vertex => vertex.Label = vertex.Mate is null ? Label.Even : Label.Unreachable);
        var evens = new Queue<Vertex>(vertices.Where(vertex => vertex.Mate is null));
        while (evens.TryDequeue(out var even))
        {
            foreach (var odd in even.Neighbours)
            {
                if (odd is { Label: Label.Unreachable, Mate: { } mate })
                {
                    (odd.Label, mate.Label) = (Label.Odd, Label.Even);
                    evens.Enqueue(mate);
                }
            }
        }
    }

    private static void Record(Dictionary<string, Vertex> vertices, Dictionary<string, List<Label>> labels)
    {
        foreach (var (id, vertex) in vertices)
        {
            labels[id].Add(vertex.Label);
        }
    }

    private sealed class Vertex
    {
        public List<Vertex> Neighbours { get; } = [];
        public Vertex? Mate { get; set; }
        public Label Label { get; set; }
    }
}
