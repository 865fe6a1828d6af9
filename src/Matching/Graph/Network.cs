using System.Diagnostics;

namespace Rankmax;

/// <summary>
/// A market and its matching as a flow network: source, applicants, posts, groups, sink. Vertices of all kinds share one
/// range of indexes. Everything changes through <see cref="Restate"/> and <see cref="SetTerms"/>, which log what they do
/// so that the engines can find it and a rollback can undo it.
/// </summary>
/// <remarks>
/// For work on the whole market the posts' links can be suspended. Only the applicants' links are kept then, and
/// <see cref="ResumePostLinks"/> derives the rest in linear time.
/// </remarks>
internal sealed class Network
{
    private readonly LinkStore store = new();
    private readonly int[] countsByKind = new int[3];
    private readonly Scratch<Step> steps = new();
    private readonly Scratch<(int Vertex, Terms Before)> edits = new();
    private Vertex[] vertices = [];
    private bool listsSteps;

    // Only as long as the last post with a minimum needs.
    private int[] minimums = [];

    public Network() => Loads = new Loads(this);

    /// <summary>One more than the highest index in use.</summary>
    public int Extent { get; private set; }

    /// <summary>Vertices and edges together: the scale of one pass over the market.</summary>
    public int Size => countsByKind[0] + countsByKind[1] + countsByKind[2] + Edges.Total;

    public int PostsWithMinimum { get; private set; }

    /// <summary>Whether a write is under way.</summary>
    public bool Recording { get; private set; }

    public bool PostLinksSuspended { get; private set; } = true;

    /// <summary>Every edge, pins included.</summary>
    public Tally Edges { get; } = new();

    public Loads Loads { get; }

    public Ledger Ledger { get; } = new();

    public Meter Meter { get; } = new();

    /// <summary>Work so far, in units of one arc read.</summary>
    public long Effort => Meter.ArcsRead + (store.Shifted / 32);

    /// <summary>Roughly what a solve costs, in the same units.</summary>
    public long EffortOfASolve => 10_000 + (4L * Size);

    /// <summary>What the current write has done to edges, in order, until <see cref="CloseSteps"/>.</summary>
    public ReadOnlySpan<Step> Steps => steps.Items;

    /// <summary>The vertices that the current write has edited, or whose pins it has changed.</summary>
    public ReadOnlySpan<(int Vertex, Terms Before)> Edits => edits.Items;

    public ref readonly Vertex this[int vertex] => ref vertices[vertex];

    /// <summary>The space that so many edges usually take in the blocks of both their ends, and a few more lists.</summary>
    public static int LinkSpaceFor(long edges, int vertices) =>
        (int)((edges * 9 / 4) + Math.Min(edges / 4, 256)) + (vertices / 2);

    public int CountOf(Kind kind) => countsByKind[(int)kind];

    public Terms TermsOf(int vertex) => new(
        vertices[vertex].Exists,
        vertices[vertex].Capacity,
        vertex < minimums.Length ? minimums[vertex] : 0,
        vertices[vertex].Group);

    /// <summary>The seats of a post's minimum that pins leave open.</summary>
    public int MinimumOf(int post) => Math.Max(0, TermsOf(post).Minimum - vertices[post].Pinned);

    public int MissingAt(int post) => Math.Max(0, MinimumOf(post) - vertices[post].Held);

    /// <summary>A vertex's links, sorted. The next change to any edge makes the span stale.</summary>
    public ReadOnlySpan<Link> LinksOf(int vertex) => store[vertices[vertex].Links];

    public ReadOnlySpan<Link> HeldLinksOf(int vertex) => LinksOf(vertex)[..vertices[vertex].Held];

    public ReadOnlySpan<Link> PinnedLinksOf(int vertex) => LinksOf(vertex)[^vertices[vertex].Pinned..];

    /// <summary>A vertex's links from the first one with this key or a later one.</summary>
    public ReadOnlySpan<Link> LinksFrom(int vertex, Key key)
    {
        var links = LinksOf(vertex);
        return links[LinkStore.CountBefore(links, new Link(key, 0))..];
    }

    /// <summary>The key of an edge, or none.</summary>
    public Key KeyOf(int applicant, int post)
    {
        foreach (var link in LinksOf(applicant))
        {
            if (link.Other == post)
            {
                return link.Key;
            }
        }

        return Key.None;
    }

    /// <summary>The key of an edge if it is held or free at that rank, or none.</summary>
    public Key KeyOf(Edge edge)
    {
        var links = LinksOf(edge.Applicant);
        return Contains(links, new Link(Key.Held(edge.Rank), edge.Post)) ? Key.Held(edge.Rank)
            : Contains(links, new Link(Key.Free(edge.Rank), edge.Post)) ? Key.Free(edge.Rank)
            : Key.None;

        static bool Contains(ReadOnlySpan<Link> links, Link link) =>
            LinkStore.CountBefore(links, link) is var at && at < links.Length && links[at] == link;
    }

    /// <summary>Makes room for so many vertices and links.</summary>
    public void Reserve(int vertexCount, int linkSpace = 0)
    {
        Growth.Cover(ref vertices, vertexCount);
        Ledger.Cover(vertexCount);
        store.Reserve(linkSpace);
    }

    /// <summary>Gives an unused index a kind. The vertex exists once it has terms.</summary>
    public void Open(int vertex, Kind kind)
    {
        Reserve(vertex + 1);
        Extent = Math.Max(Extent, vertex + 1);
        Debug.Assert(vertices[vertex].Links.Count == 0, "an unused index has no links");
        store.Reset(ref vertices[vertex].Links, 0);
        vertices[vertex] = new Vertex { Kind = kind, Group = Vertex.Hub };
    }

    /// <summary>Gives a new applicant all its links at once, while a market is being loaded.</summary>
    public void LoadLinks(int applicant, Span<Link> links)
    {
        Debug.Assert(PostLinksSuspended && !Recording, "only a market that is being loaded takes whole lists");
        LinkStore.Sort(links);
        store.Reset(ref vertices[applicant].Links, links.Length);
        foreach (var link in links)
        {
            store.Append(ref vertices[applicant].Links, link);
            Edges.Add(link.Rank, 1);
            if (link.Key.IsPair)
            {
                Loads.CountPair(vertices, applicant, link.Other, link.Key, 1);
            }
        }
    }

    public void SetTerms(int vertex, Terms next)
    {
        var before = TermsOf(vertex);
        NoteEdit(vertex);
        Loads.CountTerms(vertices, vertex, -1);
        (vertices[vertex].Exists, vertices[vertex].Capacity) = (next.Exists, next.Capacity);
        if (next.Minimum != before.Minimum)
        {
            Growth.Cover(ref minimums, vertex + 1);
            minimums[vertex] = next.Minimum;
        }

        countsByKind[(int)vertices[vertex].Kind] += (next.Exists ? 1 : 0) - (before.Exists ? 1 : 0);
        PostsWithMinimum += (next.Minimum > 0 ? 1 : 0) - (before.Minimum > 0 ? 1 : 0);
        if (before.Group != next.Group)
        {
            LinkToGroup(vertex, -1);
            vertices[vertex].Group = next.Group;
            LinkToGroup(vertex, 1);
        }

        Loads.CountTerms(vertices, vertex, 1);
    }

    /// <summary>Marks a vertex as the subject of a change.</summary>
    public void NoteEdit(int vertex)
    {
        if (Recording)
        {
            edits.Add((vertex, TermsOf(vertex)));
        }
    }

    /// <summary>Adds, removes, holds, frees, pins or reranks an edge.</summary>
    public void Restate(int applicant, int post, Key from, Key to)
    {
        if (Recording)
        {
            Ledger.Note(new Step(applicant, post, from, to));
        }

        if (listsSteps)
        {
            steps.Add(new Step(applicant, post, from, to));
        }

        Relink(applicant, post, from, to);
        if (!PostLinksSuspended)
        {
            Relink(post, applicant, from, to);
        }

        if (from.Exists != to.Exists || from.Rank != to.Rank)
        {
            Edges.Add(from.Rank, from.Exists ? -1 : 0);
            Edges.Add(to.Rank, to.Exists ? 1 : 0);
        }

        if (from.IsPair)
        {
            Loads.CountPair(vertices, applicant, post, from, -1);
        }

        if (to.IsPair)
        {
            Loads.CountPair(vertices, applicant, post, to, 1);
        }
    }

    /// <summary>Holds a free edge, or frees a held one, given as a link of either end.</summary>
    public void Flip(int vertex, Link link)
    {
        var (applicant, post) = vertices[vertex].Kind == Kind.Applicant ? (vertex, link.Other) : (link.Other, vertex);
        Restate(applicant, post, link.Key, link.Key.Flipped);
    }

    public void Hold(List<Edge> edges)
    {
        foreach (var edge in edges)
        {
            Restate(edge.Applicant, edge.Post, Key.Free(edge.Rank), Key.Held(edge.Rank));
        }
    }

    /// <summary>Frees every held edge.</summary>
    public void ReleaseAll()
    {
        SuspendPostLinks();
        for (var vertex = 0; vertex < Extent && Loads.HeldPairs.Total > 0; vertex++)
        {
            while (vertices[vertex] is { Kind: Kind.Applicant, Held: > 0 })
            {
                Flip(vertex, HeldLinksOf(vertex)[^1]);
            }
        }
    }

    public void SuspendPostLinks() => PostLinksSuspended = true;

    public void ResumePostLinks()
    {
        if (!PostLinksSuspended)
        {
            return;
        }

        PostLinks.Derive(vertices.AsSpan(0, Extent), store, Edges.Total);
        PostLinksSuspended = false;
        Loads.Resume(vertices.AsSpan(0, Extent));
    }

    /// <summary>Starts a write.</summary>
    public void Begin() => Recording = listsSteps =
        Recording ? throw new InvalidOperationException("A market cannot be written during a preview.") : true;

    /// <summary>Says that nothing will read <see cref="Steps"/> any more in this write.</summary>
    public void CloseSteps()
    {
        listsSteps = false;
        steps.Release();
    }

    public void Commit()
    {
        Recording = false;
        CloseSteps();
        edits.Release();
        Ledger.Clear();
    }

    public void Rollback()
    {
        Recording = false;
        CloseSteps();
        var patience = Effort + Size;
        Undo(Ledger.Entries, patience);
        Undo(Ledger.Asides, patience);
        for (var index = edits.Count - 1; index >= 0; index--)
        {
            SetTerms(edits[index].Vertex, edits[index].Before);
        }

        ResumePostLinks();
        Commit();
    }

    private void Undo(ReadOnlySpan<Step> done, long patience)
    {
        for (var index = done.Length - 1; index >= 0; index--)
        {
            PostLinksSuspended |= Effort > patience;
            if (done[index] is var step && step.From != step.To)
            {
                Restate(step.Applicant, step.Post, step.To, step.From);
            }
        }
    }

    private void Relink(int vertex, int other, Key from, Key to)
    {
        ref var block = ref vertices[vertex].Links;
        if (!from.Exists)
        {
            store.Insert(ref block, new Link(to, other));
        }
        else if (!to.Exists)
        {
            store.Remove(ref block, new Link(from, other));
        }
        else
        {
            store.Replace(block, new Link(from, other), new Link(to, other));
        }
    }

    // Adds a post to its group, or with -1 takes it out.
    private void LinkToGroup(int post, int sign)
    {
        if (vertices[post].Group is not Vertex.Hub and var group)
        {
            NoteEdit(group);
            Relink(group, post, sign > 0 ? Key.None : Key.Free(1), sign > 0 ? Key.Free(1) : Key.None);
            Loads.CountInGroup(vertices, post, sign);
        }
    }
}
