using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>
/// Irving et al.'s algorithm from scratch, on a network in which nothing is held. Each stage adds the live edges of one grade,
/// augments to a maximum flow, labels the vertices, and deletes the arcs whose ends are on different sides. Only live arcs
/// are kept, so the graph shrinks as vertices close.
/// </summary>
/// <remarks>
/// Where lists agree, nearly every edge stays live, and reading them all at each stage would be cubic. But a free edge within the
/// source's side cannot matter while its post stays on that side, nor one within the sink's side while its applicant does. So
/// such edges sleep at that end, their guard, and wake if it leaves.
/// </remarks>
internal sealed class StageSolver(Network network, Labels labels)
{
    private readonly MaximumFlow graph = new(network.Extent, network.Meter, likelyArcs: 2 * network.Extent);
    private readonly List<Arc> arcs = new(2 * network.Extent);
    private readonly List<Edge> pairs = new(network.CountOf(Kind.Applicant));

    // The open applicants that have edges left, each with the position of its next link.
    private readonly List<(int Applicant, int Next)> waiting = new(network.CountOf(Kind.Applicant));

    // Capacity left on a vertex's arc from the source (positive) or to the sink (negative).
    private readonly int[] spare = new int[network.Extent];
    private readonly bool[] closed = new bool[network.Extent];

    // For each guard, its sleeping edges, and the latest stage at which one edge stayed awake to keep it on its side.
    private (List<Edge>? Sleeping, int KeptAt)[] guards = [];

    public List<Edge> Solve()
    {
        Start();
        for (var stage = 1; stage != Vertex.Never; stage = NextStage())
        {
            labels.Reach(stage);
            AddEdges(stage);
            do
            {
                Augment();
            }
            while (WakeEdges(stage));
            Label(stage);
            DeleteArcsBetweenSides(stage, letsSleep: arcs.Count > 2 * graph.NodeCount && stage >= 8);
        }

        arcs.ForEach(Hold);
        return pairs;
    }

    // Labels each vertex as if it had no edges.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start()
    {
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            ref readonly var record = ref network[vertex];
            spare[vertex] = record.Kind == Kind.Applicant ? record.Room : record.FeedsSink ? -record.Room : 0;
            closed[vertex] = record.Room == 0;
            labels.First[vertex] = Labels.Always(record.Room == 0 ? Side.Neither : Labels.OpenSide(record.Kind));
            if (record.Kind == Kind.Applicant)
            {
                waiting.Add((vertex, 0));
            }
            else if (record.Group != Vertex.Hub)
            {
                arcs.Add(new Arc(vertex, record.Group, Grade: 0, record.Room));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEdges(int stage)
    {
        foreach (ref var entry in CollectionsMarshal.AsSpan(waiting))
        {
            var links = network.LinksOf(entry.Applicant);
            for (; entry.Next < links.Length && links[entry.Next].State == EdgeState.Free(stage); entry.Next++)
            {
                if (stage == 1 || !closed[links[entry.Next].Other])
                {
                    arcs.Add(new Arc(entry.Applicant, links[entry.Next].Other, stage, Room: 1));
                }
            }
        }
    }

    // The best grade of an edge between open vertices.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextStage()
    {
        var (stage, kept) = (Vertex.Never, 0);
        var entries = CollectionsMarshal.AsSpan(waiting);
        foreach (var (applicant, start) in entries)
        {
            var links = closed[applicant] ? [] : network.LinksOf(applicant);
            var next = start;
            while (next < links.Length && closed[links[next].Other])
            {
                next++;
            }

            if (next < links.Length && links[next].State.IsFree)
            {
                stage = Math.Min(stage, links[next].Grade);
                entries[kept++] = (applicant, next);
            }
        }

        CollectionsMarshal.SetCount(waiting, kept);
        return stage;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Augment()
    {
        var live = CollectionsMarshal.AsSpan(arcs);
        graph.Clear();
        foreach (var arc in live)
        {
            graph.AddArc(arc.Tail, arc.Head, arc.Room - arc.Flow, arc.Flow);
        }

        graph.Maximise(spare);
        for (var index = 0; index < live.Length; index++)
        {
            live[index].Flow = graph.BackwardRoom(index);
        }

        graph.FindSupplied();
    }

    // Returns whether any woke. An edge whose other end left the side while it slept was deleted then.
    private bool WakeEdges(int stage)
    {
        var awake = arcs.Count;
        for (var node = 0; node < graph.NodeCount && guards.Length > 0; node++)
        {
            var vertex = graph.VertexOf(node);
            if (guards[vertex].Sleeping is { Count: > 0 } sleeping && SideOf(node) != labels.At(vertex, stage))
            {
                arcs.AddRange(sleeping.Where(edge => labels.Parting(edge.Applicant, edge.Post, edge.Grade) >= stage)
                    .Select(edge => new Arc(edge.Applicant, edge.Post, edge.Grade, Room: 1)));
                sleeping.Clear();
            }
        }

        return arcs.Count > awake;
    }

    private Side SideOf(int node) => graph.IsSupplied(node) ? Side.Source : graph.ReachesDemand(node) ? Side.Sink : Side.Neither;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Label(int stage)
    {
        for (var node = 0; node < graph.NodeCount; node++)
        {
            var (vertex, side) = (graph.VertexOf(node), SideOf(node));
            if (side != labels.At(vertex, stage))
            {
                labels.Set(vertex, side, stage, Vertex.Never);
                closed[vertex] = true;
            }
        }
    }

    // Arcs between unreachable vertices stay live, but no later search can come to them, so they go too.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DeleteArcsBetweenSides(int stage, bool letsSleep)
    {
        var live = CollectionsMarshal.AsSpan(arcs);
        var kept = 0;
        foreach (var arc in live)
        {
            var side = labels.At(arc.Tail, stage);
            if (side == Side.Neither || side != labels.At(arc.Head, stage))
            {
                Hold(arc);
            }
            else if (!letsSleep || arc is { Grade: 0 } or { Flow: > 0 } || !TrySleep(arc, side, stage))
            {
                live[kept++] = arc;
            }
        }

        CollectionsMarshal.SetCount(arcs, kept);
    }

    // One edge of a shortest path stays awake at each guard, so that the sides hold without the sleepers.
    private bool TrySleep(Arc arc, Side side, int stage)
    {
        Growth.Cover(ref guards, network.Extent);
        ref var guard = ref guards[side == Side.Source ? arc.Head : arc.Tail];
        if (guard.KeptAt != stage && graph.DepthOf(arc.Head) == graph.DepthOf(arc.Tail) - 1)
        {
            guard.KeptAt = stage;
            return false;
        }

        (guard.Sleeping ??= []).Add(new Edge(arc.Tail, arc.Head, arc.Grade));
        return true;
    }

    private void Hold(Arc arc)
    {
        if (arc.Grade > 0 && arc.Flow > 0)
        {
            pairs.Add(new Edge(arc.Tail, arc.Head, arc.Grade));
        }
    }

    // An arc from a post to its group has grade 0.
    private record struct Arc(int Tail, int Head, int Grade, int Room, int Flow = 0);
}
