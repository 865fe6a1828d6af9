using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>
/// A maximum flow from many supplies to many demands, on a compact copy of the arcs that matter. It works in phases, as
/// Hopcroft and Karp do: one breadth-first search gives every node its distance to a demand, and depth-first searches then use
/// up the shortest paths. Within a phase a node may raise its distance a few times, which saves most of the phases.
/// </summary>
internal sealed class MaximumFlow(int extent, Meter meter, int likelyArcs)
{
    private const int Far = int.MaxValue / 2;
    private const int RaisesInAPhase = 2;

    // One more than each vertex's node, or 0.
    private readonly int[] nodeOf = new int[extent];
    private readonly int[] vertexOf = new int[extent];
    private readonly Node[] nodes = new Node[extent];
    private readonly int[] distances = new int[extent];
    private readonly int[] queue = new int[extent];
    private readonly List<Arc> arcs = new(likelyArcs);
    private readonly List<int> supplies = [];
    private Half[] halves = [];

    public int NodeCount { get; private set; }

    public int VertexOf(int node) => vertexOf[node];

    /// <summary>After <see cref="Maximise"/>: whether a residual path leads from the node to a demand.</summary>
    public bool ReachesDemand(int node) => distances[node] is >= 0 and < Far;

    /// <summary>After <see cref="FindSupplied"/>: whether a residual path leads from a supply to the node.</summary>
    public bool IsSupplied(int node) => distances[node] < 0;

    /// <summary>After <see cref="FindSupplied"/>: how many arcs a vertex is from a demand, or minus that from a supply.</summary>
    public int DepthOf(int vertex) => distances[nodeOf[vertex] - 1];

    /// <summary>After <see cref="Maximise"/>: how much could flow back along the arc that was added at this position.</summary>
    public int BackwardRoom(int arc) => halves[arcs[arc].Half].BackwardRoom;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        foreach (var vertex in vertexOf.AsSpan(0, NodeCount))
        {
            nodeOf[vertex] = 0;
        }

        NodeCount = 0;
        arcs.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddArc(int tail, int head, int forwardRoom, int backwardRoom) =>
        arcs.Add(new Arc(Attach(tail), Attach(head), forwardRoom, backwardRoom));

    /// <summary>
    /// Sends all it can from the vertices with a positive spare to those with a negative one, and updates both.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Maximise(int[] spare)
    {
        Build(spare);
        do
        {
            foreach (var supply in supplies)
            {
                Drain(supply);
            }

            supplies.RemoveAll(supply => nodes[supply].Spare == 0);
        }
        while (MeasureDistances());

        for (var node = 0; node < NodeCount; node++)
        {
            spare[vertexOf[node]] = nodes[node].Spare;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindSupplied()
    {
        var count = 0;
        foreach (var supply in supplies)
        {
            (queue[count++], distances[supply]) = (supply, -1);
        }

        for (var index = 0; index < count; index++)
        {
            FetchAhead(index, count);
            foreach (ref readonly var half in HalvesOf(queue[index]))
            {
                if (half.Room > 0 && distances[half.Head] >= 0)
                {
                    (queue[count++], distances[half.Head]) = (half.Head, distances[queue[index]] - 1);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Half> HalvesOf(int node) => halves.AsSpan(nodes[node].Start, nodes[node].End - nodes[node].Start);

    // A node must have arrived before its half-arcs can be asked for.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FetchAhead(int index, int queued)
    {
        if (index + (2 * Cache.Lookahead) < queued)
        {
            Cache.Fetch(in nodes[queue[index + (2 * Cache.Lookahead)]]);
            Cache.Fetch(in halves[nodes[queue[index + Cache.Lookahead]].Start]);
        }
    }

    // Counts one more arc at a vertex's node.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Attach(int vertex)
    {
        if (nodeOf[vertex] == 0)
        {
            (vertexOf[NodeCount], nodes[NodeCount]) = (vertex, default);
            nodeOf[vertex] = ++NodeCount;
        }

        var node = nodeOf[vertex] - 1;
        nodes[node].End++;
        return node;
    }

    // The first phase needs no search: 0 at a demand and 1 elsewhere are fair lower bounds, and make it a greedy pass.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(int[] spare)
    {
        supplies.Clear();
        for (int node = 0, start = 0; node < NodeCount; node++)
        {
            var degree = nodes[node].End;
            nodes[node] =
                new Node { Start = start, End = start, Next = start, Spare = spare[vertexOf[node]], Raises = RaisesInAPhase };
            distances[node] = nodes[node].Spare < 0 ? 0 : 1;
            start += degree;
            if (nodes[node].Spare > 0)
            {
                supplies.Add(node);
            }
        }

        if (halves.Length < 2 * arcs.Count)
        {
            halves = GC.AllocateUninitializedArray<Half>(3 * arcs.Count);
        }

        meter.ArcsRead += arcs.Count;
        var all = CollectionsMarshal.AsSpan(arcs);
        for (var index = 0; index < all.Length; index++)
        {
            if (index + (2 * Cache.Lookahead) < all.Length)
            {
                Cache.Fetch(in nodes[all[index + (2 * Cache.Lookahead)].Head]);
                Cache.Fetch(in halves[nodes[all[index + Cache.Lookahead].Head].End]);
            }

            ref var arc = ref all[index];
            var (forward, backward) = (nodes[arc.Tail].End++, nodes[arc.Head].End++);
            halves[forward] = new Half(arc.Head, arc.Room, arc.BackwardRoom, backward);
            halves[backward] = new Half(arc.Tail, arc.BackwardRoom, arc.Room, forward);
            arc.Half = forward;
        }
    }

    // Returns whether any supply still reaches a demand.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MeasureDistances()
    {
        var count = 0;
        for (var node = 0; node < NodeCount; node++)
        {
            (nodes[node].Next, nodes[node].Raises, distances[node]) = (nodes[node].Start, RaisesInAPhase, Far);
            if (nodes[node].Spare < 0)
            {
                (queue[count++], distances[node]) = (node, 0);
            }
        }

        for (var index = 0; index < count; index++)
        {
            var distance = distances[queue[index]] + 1;
            FetchAhead(index, count);
            foreach (ref readonly var half in HalvesOf(queue[index]))
            {
                if (half.BackwardRoom > 0 && distances[half.Head] == Far)
                {
                    (queue[count++], distances[half.Head]) = (half.Head, distance);
                }
            }
        }

        meter.ArcsRead += count;
        return supplies.Exists(supply => distances[supply] != Far);
    }

    // The queue holds the path. Each node on it leads to the next by its Next half, one step nearer to a demand.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Drain(int supply)
    {
        var depth = 0;
        queue[0] = supply;
        while (nodes[supply].Spare > 0 && distances[supply] != Far)
        {
            var node = queue[depth];
            if (nodes[node].Spare < 0)
            {
                Send(depth);
                depth = 0;
            }
            else if (TryAdvance(node))
            {
                queue[++depth] = halves[nodes[node].Next].Head;
            }
            else
            {
                Raise(node);
                depth = Math.Max(0, depth - 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAdvance(int node)
    {
        ref var record = ref nodes[node];
        var (next, nearer) = (record.Next, distances[node] - 1);
        while (next < record.End && (halves[next].Room == 0 || distances[halves[next].Head] != nearer))
        {
            next++;
        }

        record.Next = next;
        return next < record.End;
    }

    // A node that has used up its raises sits out the rest of the phase.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Raise(int node)
    {
        ref var record = ref nodes[node];
        var nearest = Far - 1;
        for (var half = record.Raises-- > 0 ? record.Start : record.End; half < record.End; half++)
        {
            if (halves[half].Room > 0 && distances[halves[half].Head] < nearest)
            {
                (nearest, record.Next) = (distances[halves[half].Head], half);
            }
        }

        distances[node] = nearest + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Send(int depth)
    {
        var path = queue.AsSpan(0, depth);
        var amount = Math.Min(nodes[queue[0]].Spare, -nodes[queue[depth]].Spare);
        foreach (var node in path)
        {
            amount = Math.Min(amount, halves[nodes[node].Next].Room);
        }

        foreach (var node in path)
        {
            ref var half = ref halves[nodes[node].Next];
            (half.Room, half.BackwardRoom) = (half.Room - amount, half.BackwardRoom + amount);
            (halves[half.Twin].Room, halves[half.Twin].BackwardRoom) = (half.BackwardRoom, half.Room);
        }

        nodes[queue[0]].Spare -= amount;
        nodes[queue[depth]].Spare += amount;
        meter.Augmentations++;
    }

    private record struct Arc(int Tail, int Head, int Room, int BackwardRoom, int Half = 0);

    // An arc as one of its ends sees it. Its twin is the view from the other end.
    private record struct Half(int Head, int Room, int BackwardRoom, int Twin);

    private struct Node
    {
        public int Start;
        public int End;
        public int Next;
        public int Spare;
        public int Raises;
    }
}
