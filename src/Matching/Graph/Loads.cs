using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>
/// How full everything is: the counts that follow from a network's pairs. The network reports each change to them.
/// </summary>
internal sealed class Loads(Network network)
{
    private readonly Tally pins = new();
    private readonly long[] missing = new long[3];
    private Tally?[] ofGroups = [];

    /// <summary>Every pair but the pins, by grade.</summary>
    public Tally Held { get; } = new();

    /// <summary>How many pairs there are, pins included.</summary>
    public int Pairs => Held.Total + pins.Total;

    /// <summary>How many seats below a minimum are empty.</summary>
    public long MissingSeats => missing[0] + missing[1] + missing[2];

    public long MissingAtPosts => missing[(int)Kind.Post];

    /// <summary>How many pairs have rank 1, rank 2, and so on.</summary>
    public ImmutableArray<int> Signature()
    {
        var grading = network.Grading;
        Span<int> counts = stackalloc int[Math.Max(pins.Worst, Math.Min(Held.Worst, grading.Depth)) + 1];
        for (var grade = 1; grade <= Math.Max(pins.Worst, Held.Worst); grade++)
        {
            counts[grade <= pins.Worst ? grade : 0] += pins[grade];
            counts[grade <= Held.Worst ? grading.RankOf(grade) : 0] += Held[grade];
        }

        return [.. counts[1..].TrimEnd(0)];
    }

    /// <summary>How many pairs of this grade or better a vertex has, pins aside.</summary>
    public int At(int vertex, int stage) => network[vertex].Kind == Kind.Group
        ? OfGroup(vertex).Through(stage)
        : LinkStore.CountBefore(network.HeldLinksOf(vertex), new Link(EdgeState.Held(stage + 1), 0));

    /// <summary>Counts a new pair, or with -1 a lost one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountPair(Span<Vertex> vertices, int applicant, int post, EdgeState state, int amount)
    {
        var group = vertices[post].Group;
        (state.IsHeld ? Held : pins).Add(state.Grade, amount);
        if (state.IsHeld && group != Vertex.Hub && !network.PostLinksSuspended)
        {
            OfGroup(group).Add(state.Grade, amount);
        }

        foreach (var vertex in group == Vertex.Hub ? [applicant, post] : (ReadOnlySpan<int>)[applicant, post, group])
        {
            if (!state.IsHeld)
            {
                network.NoteEdit(vertex);
            }

            AddLoad(vertices, vertex, state.IsHeld ? amount : 0, state.IsHeld ? 0 : amount);
            FindFullAt(vertices, vertex);
        }
    }

    /// <summary>Counts a vertex whose settings are new, or with -1 takes out one whose settings are about to change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountSettings(Span<Vertex> vertices, int vertex, int sign)
    {
        missing[(int)vertices[vertex].Kind] += sign * network.MissingAt(vertex);
        FindFullAt(vertices, vertex);
    }

    /// <summary>Counts a post's pairs in its group, or with -1 takes them out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountInGroup(Span<Vertex> vertices, int post, int sign)
    {
        var group = vertices[post].Group;
        AddLoad(vertices, group, sign * vertices[post].Held, sign * vertices[post].Pinned);
        if (!network.PostLinksSuspended)
        {
            CountGradesInGroup(post, sign);
        }

        FindFullAt(vertices, group);
    }

    /// <summary>Counts again all that needs the posts' links.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
                CountGradesInGroup(vertex, 1);
            }
        }

        for (var vertex = 0; vertex < vertices.Length; vertex++)
        {
            FindFullAt(vertices, vertex);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLoad(Span<Vertex> vertices, int vertex, int held, int pinned)
    {
        var before = network.MissingAt(vertex);
        vertices[vertex].Held += held;
        vertices[vertex].Pinned += pinned;
        missing[(int)vertices[vertex].Kind] += network.MissingAt(vertex) - before;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountGradesInGroup(int post, int sign)
    {
        foreach (var link in network.HeldLinksOf(post))
        {
            OfGroup(network[post].Group).Add(link.Grade, sign);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tally OfGroup(int group)
    {
        Growth.Cover(ref ofGroups, group + 1);
        return ofGroups[group] ??= new Tally();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindFullAt(Span<Vertex> vertices, int vertex)
    {
        if (network.PostLinksSuspended)
        {
            return;
        }

        ref var record = ref vertices[vertex];
        record.FullAt = (short)(record.Room == 0 ? 0
            : record.Held < record.Room ? Vertex.Never
            : record.Kind == Kind.Group ? OfGroup(vertex).GradeReaching(record.Room)
            : network.LinksOf(vertex)[record.Room - 1].Grade);
    }
}
