using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>
/// A market and its matching as a flow network: source, applicants, posts, groups, sink. Vertices of all kinds share one
/// range of indexes. Everything changes through <see cref="Restate"/> and <see cref="Set"/>, which log what they do
/// so that the engines can find it and a rollback can undo it.
/// </summary>
/// <remarks>
/// For work on the whole market the posts' links can be suspended. Only the applicants' links are kept then, and
/// <see cref="ResumePostLinks"/> derives the rest in linear time.
/// </remarks>
internal sealed class Network
{
    private readonly LinkStore store = new();
    private Vertex[] vertices = [];

    // The settings that few markets use. It stays empty until a vertex has any of them.
    private (int Minimum, int CapacityIfOpen, short Priority, bool Closed)[] rare = [];

    public Network() => (Loads, Promises, Details) = (new Loads(this), new PromiseBook(Log), new DetailsTable(Log));

    public Policy Policy { get; set; }

    /// <summary>How the links are numbered. Unless they are being loaded or rolled back, <see cref="Regrading"/> changes it.</summary>
    public Grading Grading { get; set; } = Grading.Plain;

    /// <summary>The policy and the grading as they were before the current write.</summary>
    public (Policy Policy, Grading Grading) Before { get; private set; } = (default, Grading.Plain);

    /// <summary>One more than the highest index in use.</summary>
    public int Extent { get; private set; }

    /// <summary>How many indexes there is room for. An array by vertex takes this length, so that it grows as seldom.</summary>
    public int Space => vertices.Length;

    /// <summary>Vertices and edges together: the scale of one pass over the market.</summary>
    public int Size => Census.Vertices + EdgeCount;

    public int EdgeCount => Arcs.Total + Fixed.Total;

    public int Exclusions { get; private set; }

    public bool PostLinksSuspended { get; private set; } = true;

    /// <summary>The held and free edges, by grade.</summary>
    public Tally Arcs { get; } = new();

    /// <summary>The pins and exclusions, by rank.</summary>
    public Tally Fixed { get; } = new();

    public Census Census { get; } = new();

    public Loads Loads { get; }

    public PromiseBook Promises { get; }

    public DetailsTable Details { get; }

    public UndoLog Log { get; } = new();

    public Meter Meter { get; } = new();

    /// <summary>Work so far, in units of one arc read.</summary>
    public long Effort => Meter.ArcsRead + (store.Shifted / 32);

    /// <summary>Roughly what a solve costs, in the same units.</summary>
    public long EffortOfASolve => 10_000 + (4L * Size);

    public ref readonly Vertex this[int vertex] => ref vertices[vertex];

    /// <summary>The space that so many edges usually take in the blocks of both their ends, and a few more lists.</summary>
    public static int LinkSpaceFor(long edges, int vertices) =>
        (int)((edges * 9 / 4) + Math.Min(edges / 4, 256)) + (vertices / 2);

    /// <summary>Whether so many changes are quicker made by passes over the market. One costs as much as 200 edges of a pass.</summary>
    public bool AreMany(int changes) => changes > 8 + (Size / 200);

    public int CountOf(Kind kind) => Census.Of(kind);

    public bool Is(int vertex, Kind kind) => vertices[vertex].Exists && vertices[vertex].Kind == kind;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Settings SettingsOf(int vertex)
    {
        ref readonly var record = ref vertices[vertex];
        var (minimum, capacityIfOpen, priority, closed) = vertex < rare.Length ? rare[vertex] : default;
        return new Settings(record.Exists, closed ? capacityIfOpen : record.Capacity, minimum, record.Group, priority, closed);
    }

    /// <summary>An applicant's priority, or 0 for none.</summary>
    public int PriorityOf(int applicant) => applicant < rare.Length ? rare[applicant].Priority : 0;

    /// <summary>The minimum that counts: none at a closed post.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MinimumOf(int vertex) => vertex < rare.Length && !rare[vertex].Closed ? rare[vertex].Minimum : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MissingAt(int vertex) => MinimumOf(vertex) is > 0 and var minimum ? Math.Max(0, minimum - vertices[vertex].Load) : 0;

    /// <summary>The rank that an edge's applicant gave, or 0.</summary>
    public int RankOf(EdgeState state) => Grading.RankOf(state);

    /// <summary>A vertex's links, sorted. The next change to any edge makes the span stale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Link> LinksOf(int vertex) => store[vertices[vertex].Links];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FetchLinksOf(int vertex) => Cache.Fetch(in MemoryMarshal.GetReference(LinksOf(vertex)));

    public ReadOnlySpan<Link> HeldLinksOf(int vertex) => LinksOf(vertex)[..vertices[vertex].Held];

    public ReadOnlySpan<Link> PinnedLinksOf(int vertex) =>
        vertices[vertex].Pinned == 0 ? [] : LinksFrom(vertex, EdgeState.Pinned(0))[..vertices[vertex].Pinned];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Link> ExcludedLinksOf(int vertex) => Exclusions == 0 ? [] : LinksFrom(vertex, EdgeState.Excluded(0));

    /// <summary>The held and free edges of an applicant or a post.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Link> ArcsOf(int vertex) => LinksOf(vertex)[..^(vertices[vertex].Pinned + ExcludedLinksOf(vertex).Length)];

    /// <summary>A vertex's links from the first one with this state or a later one.</summary>
    public ReadOnlySpan<Link> LinksFrom(int vertex, EdgeState state)
    {
        var links = LinksOf(vertex);
        return links[LinkStore.CountBefore(links, new Link(state, 0))..];
    }

    /// <summary>The state of an edge, or none.</summary>
    public EdgeState StateOf(int applicant, int post)
    {
        foreach (var link in LinksOf(applicant))
        {
            if (link.Other == post)
            {
                return link.State;
            }
        }

        return EdgeState.None;
    }

    /// <summary>The state of an edge if it is held or free at that grade, or none.</summary>
    public EdgeState StateOf(Edge edge)
    {
        var links = LinksOf(edge.Applicant);
        return Contains(links, new Link(EdgeState.Held(edge.Grade), edge.Post)) ? EdgeState.Held(edge.Grade)
            : Contains(links, new Link(EdgeState.Free(edge.Grade), edge.Post)) ? EdgeState.Free(edge.Grade)
            : EdgeState.None;

        static bool Contains(ReadOnlySpan<Link> links, Link link) =>
            LinkStore.CountBefore(links, link) is var at && at < links.Length && links[at] == link;
    }

    /// <summary>Makes room for so many vertices and links.</summary>
    public void Reserve(int vertexCount, int linkSpace = 0)
    {
        Growth.Cover(ref vertices, vertexCount);
        Log.Ledger.Cover(vertexCount);
        store.Reserve(linkSpace);
    }

    /// <summary>Gives an unused index a kind. The vertex exists once it has settings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(int vertex, Kind kind)
    {
        if (vertex >= Space)
        {
            Reserve(vertex + 1);
        }

        Extent = Math.Max(Extent, vertex + 1);
        Debug.Assert(vertices[vertex].Links.Count == 0, "an unused index has no links");
        store.Reset(ref vertices[vertex].Links, 0);
        vertices[vertex] = new Vertex { Kind = kind, Group = Vertex.Hub };
    }

    /// <summary>Gives a new applicant all its links at once, while a market is being loaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LoadLinks(int applicant, Span<Link> links)
    {
        Debug.Assert(PostLinksSuspended && !Log.Recording, "only a market that is being loaded takes whole lists");
        LinkStore.Sort(links);
        store.Reset(ref vertices[applicant].Links, links.Length);
        foreach (var link in links)
        {
            store.Append(ref vertices[applicant].Links, link);
            CountEdge(link.State, 1);
            if (link.State.IsPair)
            {
                Loads.CountPair(vertices, applicant, link.Other, link.State, 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int vertex, Settings next)
    {
        var before = SettingsOf(vertex);
        NoteEdit(vertex);
        Loads.CountSettings(vertices, vertex, -1);
        (vertices[vertex].Exists, vertices[vertex].Capacity) = (next.Exists, next.Closed ? 0 : next.Capacity);
        if (vertex < rare.Length || (next.Minimum, next.Priority, next.Closed) != (0, 0, false))
        {
            Growth.Match(ref rare, Space);
            rare[vertex] = (next.Minimum, next.Capacity, next.Priority, next.Closed);
        }

        Census.Count(vertices[vertex].Kind, before, next);
        if (before.Group != next.Group)
        {
            LinkToGroup(vertex, -1);
            vertices[vertex].Group = next.Group;
            LinkToGroup(vertex, 1);
        }

        Loads.CountSettings(vertices, vertex, 1);
    }

    /// <summary>Marks a vertex as the subject of a change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteEdit(int vertex)
    {
        if (Log.Recording)
        {
            Log.Note(vertex, SettingsOf(vertex));
        }
    }

    /// <summary>Adds, removes, holds, frees, pins, excludes or regrades an edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restate(int applicant, int post, EdgeState from, EdgeState to)
    {
        Log.Note(new Step(applicant, post, from, to));
        Relink(applicant, post, from, to);
        if (!PostLinksSuspended)
        {
            Relink(post, applicant, from, to);
        }

        if (!from.IsArc || to != from.Flipped)
        {
            CountEdge(to, 1);
            CountEdge(from, -1);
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
        Restate(applicant, post, link.State, link.State.Flipped);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Hold(List<Edge> edges)
    {
        for (var index = 0; index < edges.Count; index++)
        {
            if (index + (2 * Cache.Lookahead) < edges.Count)
            {
                Cache.Fetch(in vertices[edges[index + (2 * Cache.Lookahead)].Applicant]);
                Cache.Fetch(in vertices[edges[index + Cache.Lookahead].Post]);
                FetchLinksOf(edges[index + Cache.Lookahead].Applicant);
            }

            var edge = edges[index];
            Restate(edge.Applicant, edge.Post, EdgeState.Free(edge.Grade), EdgeState.Held(edge.Grade));
        }
    }

    /// <summary>Frees every held edge.</summary>
    public void ReleaseAll()
    {
        SuspendPostLinks();
        for (var vertex = 0; vertex < Extent && Loads.Held.Total > 0; vertex++)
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

        PostLinks.Derive(vertices.AsSpan(0, Extent), store, EdgeCount);
        PostLinksSuspended = false;
        Loads.Resume(vertices.AsSpan(0, Extent));
    }

    /// <summary>Starts a write.</summary>
    public void Begin()
    {
        Log.Begin();
        Before = (Policy, Grading);
    }

    public void Commit()
    {
        Log.Clear();
        Promises.Commit();
        Details.Commit();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountEdge(EdgeState state, int amount)
    {
        if (state.Exists)
        {
            (state.IsArc ? Arcs : Fixed).Add(state.Grade, amount);
            Exclusions += state.IsExcluded ? amount : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relink(int vertex, int other, EdgeState from, EdgeState to)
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LinkToGroup(int post, int sign)
    {
        if (vertices[post].Group is not Vertex.Hub and var group)
        {
            NoteEdit(group);
            Relink(group, post, sign > 0 ? EdgeState.None : EdgeState.Free(1), sign > 0 ? EdgeState.Free(1) : EdgeState.None);
            Loads.CountInGroup(vertices, post, sign);
        }
    }
}
