using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>
/// Irving et al.'s algorithm from scratch, on a network in which nothing is held. Each stage adds the live edges of one rank,
/// augments to a maximum flow, labels the vertices, and deletes the arcs whose ends are on different sides. Only live arcs
/// are kept, so the graph shrinks as vertices close.
/// </summary>
internal sealed class StageSolver(Network network, Labels labels)
{
    private readonly FlowGraph graph = new(network.Extent, network.Meter);
    private readonly List<Arc> arcs = new(network.Extent);
    private readonly List<Edge> pairs = [];

    // The open applicants that have edges left, each with the position of its next link.
    private readonly List<(int Applicant, int Next)> waiting = new(network.CountOf(Kind.Applicant));

    // Capacity left on a vertex's arc from the source (positive) or to the sink (negative).
    private readonly int[] spare = new int[network.Extent];
    private readonly bool[] closed = new bool[network.Extent];

    public List<Edge> Solve()
    {
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            Start(vertex);
        }

        for (var stage = 1; stage != Vertex.Never; stage = NextStage())
        {
            labels.Reach(stage);
            AddEdges(stage);
            Augment();
            Label(stage);
            DeleteArcsBetweenSides(stage);
        }

        foreach (var arc in arcs)
        {
            Hold(arc);
        }

        return pairs;
    }

    // Labels a vertex as if it had no edges.
    private void Start(int vertex)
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
            arcs.Add(new Arc(vertex, record.Group, Rank: 0, record.Room));
        }
    }

    private void AddEdges(int stage)
    {
        foreach (ref var entry in CollectionsMarshal.AsSpan(waiting))
        {
            var links = network.LinksOf(entry.Applicant);
            for (; entry.Next < links.Length && links[entry.Next].Key == Key.Free(stage); entry.Next++)
            {
                if (stage == 1 || !closed[links[entry.Next].Other])
                {
                    arcs.Add(new Arc(entry.Applicant, links[entry.Next].Other, stage, Room: 1));
                }
            }
        }
    }

    // The best rank of an edge between open vertices.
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

            if (next < links.Length && links[next].Key.IsFree)
            {
                stage = Math.Min(stage, links[next].Rank);
                entries[kept++] = (applicant, next);
            }
        }

        CollectionsMarshal.SetCount(waiting, kept);
        return stage;
    }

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
    }

    private void Label(int stage)
    {
        graph.FindSupplied();
        for (var node = 0; node < graph.NodeCount; node++)
        {
            var vertex = graph.VertexOf(node);
            var side = graph.IsSupplied(node) ? Side.Source : graph.ReachesDemand(node) ? Side.Sink : Side.Neither;
            if (side != labels.At(vertex, stage))
            {
                labels.Set(vertex, side, stage, Vertex.Never);
                closed[vertex] = true;
            }
        }
    }

    // Arcs between unreachable vertices stay live, but no later search can come to them, so they go too.
    private void DeleteArcsBetweenSides(int stage)
    {
        var live = CollectionsMarshal.AsSpan(arcs);
        var kept = 0;
        foreach (var arc in live)
        {
            var side = labels.At(arc.Tail, stage);
            if (side != Side.Neither && side == labels.At(arc.Head, stage))
            {
                live[kept++] = arc;
            }
            else
            {
                Hold(arc);
            }
        }

        CollectionsMarshal.SetCount(arcs, kept);
    }

    private void Hold(Arc arc)
    {
        if (arc.Rank > 0 && arc.Flow > 0)
        {
            pairs.Add(new Edge(arc.Tail, arc.Head, arc.Rank));
        }
    }

    // An arc from a post to its group has rank 0.
    private record struct Arc(int Tail, int Head, int Rank, int Room, int Flow = 0);
}
