namespace Rankmax;

/// <summary>
/// How full everything is: the counts that follow from a network's pairs. The network reports each change to them.
/// </summary>
internal sealed class Loads(Network network)
{
    private Tally?[] ofGroups = [];

    /// <summary>Every pair, pins included.</summary>
    public Tally Pairs { get; } = new();

    /// <summary>Every pair but the pins.</summary>
    public Tally HeldPairs { get; } = new();

    /// <summary>How many seats below the posts' minimums are empty.</summary>
    public long MissingSeats { get; private set; }

    /// <summary>How many pairs of this rank or better a vertex has, pins aside.</summary>
    public int At(int vertex, int stage) => network[vertex].Kind == Kind.Group
        ? OfGroup(vertex).Through(stage)
        : LinkStore.CountBefore(network.HeldLinksOf(vertex), new Link(Key.Held(stage + 1), 0));

    /// <summary>Counts a new pair, or with -1 a lost one.</summary>
    public void CountPair(Span<Vertex> vertices, int applicant, int post, Key key, int amount)
    {
        var group = vertices[post].Group;
        Pairs.Add(key.Rank, amount);
        if (network.PostsWithMinimum > 0
            && vertices[post].Held + vertices[post].Pinned + Math.Min(amount, 0) < network.TermsOf(post).Minimum)
        {
            MissingSeats -= amount;
        }

        if (key.IsHeld)
        {
            HeldPairs.Add(key.Rank, amount);
            if (group != Vertex.Hub && !network.PostLinksSuspended)
            {
                OfGroup(group).Add(key.Rank, amount);
            }
        }

        foreach (var vertex in group == Vertex.Hub ? [applicant, post] : (ReadOnlySpan<int>)[applicant, post, group])
        {
            if (key.IsHeld)
            {
                vertices[vertex].Held += amount;
            }
            else
            {
                network.NoteEdit(vertex);
                vertices[vertex].Pinned += amount;
            }

            FindFullAt(vertices, vertex);
        }
    }

    /// <summary>Counts a vertex whose terms are new, or with -1 takes out one whose terms are about to change.</summary>
    public void CountTerms(Span<Vertex> vertices, int vertex, int sign)
    {
        MissingSeats += sign * network.MissingAt(vertex);
        FindFullAt(vertices, vertex);
    }

    /// <summary>Counts a post's pairs in its group, or with -1 takes them out.</summary>
    public void CountInGroup(Span<Vertex> vertices, int post, int sign)
    {
        var group = vertices[post].Group;
        vertices[group].Held += sign * vertices[post].Held;
        vertices[group].Pinned += sign * vertices[post].Pinned;
        if (!network.PostLinksSuspended)
        {
            CountRanksInGroup(post, sign);
        }

        FindFullAt(vertices, group);
    }

    /// <summary>Counts again all that needs the posts' links.</summary>
    public void Resume(Span<Vertex> vertices)
    {
        foreach (var load in ofGroups)
        {
            load?.Clear();
        }

        for (var vertex = 0; vertex < vertices.Length; vertex++)
        {
            if (vertices[vertex].Group != Vertex.Hub)
            {
                CountRanksInGroup(vertex, 1);
            }
        }

        for (var vertex = 0; vertex < vertices.Length; vertex++)
        {
            FindFullAt(vertices, vertex);
        }
    }

    private void CountRanksInGroup(int post, int sign)
    {
        foreach (var link in network.HeldLinksOf(post))
        {
            OfGroup(network[post].Group).Add(link.Rank, sign);
        }
    }

    private Tally OfGroup(int group)
    {
        Growth.Cover(ref ofGroups, group + 1);
        return ofGroups[group] ??= new Tally();
    }

    private void FindFullAt(Span<Vertex> vertices, int vertex)
    {
        if (network.PostLinksSuspended)
        {
            return;
        }

        ref var record = ref vertices[vertex];
        record.FullAt = (short)(record.Room == 0 ? 0
            : record.Held < record.Room ? Vertex.Never
            : record.Kind == Kind.Group ? OfGroup(vertex).RankReaching(record.Room)
            : network.LinksOf(vertex)[record.Room - 1].Rank);
    }
}
