using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>
/// Dijkstra's search, backward from every deficit and the hub until it has reached every excess. It raises each vertex by its
/// distance in reduced costs, so that each excess has a way down at no cost, and notes how many arcs that way has.
/// </summary>
internal sealed class HeightSearch(ResidualGraph graph, Meter meter)
{
    private const int Unreached = int.MaxValue;

    private readonly Layers layers = new(graph.Nodes.Length);
    private readonly BitSet settled = new(graph.Nodes.Length);
    private readonly Buckets buckets = new();
    private int waiting;

    /// <summary>Returns false if there is no excess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run()
    {
        Start();
        if (waiting == 0)
        {
            return false;
        }

        var distance = 0;
        while (waiting > 0)
        {
            if (layers.Count == 0)
            {
                distance = OpenNextBucket();
            }
            else
            {
                meter.ArcsRead += Expand(layers.Take(), distance);
            }
        }

        // Capping the distances at the last keeps every reduced cost at 0 or above.
        foreach (var vertex in graph.Active.Items)
        {
            ref var node = ref graph.Nodes[vertex];
            node.Height = settled[vertex]
                ? node.Height + ((long)node.Note << 32)
                : ((long)(node.Floor + distance) << 32) + graph.Nodes.Length;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start()
    {
        waiting = 0;
        buckets.Clear();
        layers.Clear();
        settled.Clear();
        foreach (var vertex in graph.Active.Items)
        {
            ref var node = ref graph.Nodes[vertex];
            waiting += node.Excess > 0 ? 1 : 0;
            (node.Height, node.Note) = ((long)node.Floor << 32, node.Excess < 0 ? 0 : Unreached);
            if (node.Excess < 0)
            {
                Settle(vertex);
            }
        }

        graph.Nodes[graph.Hub] = default;
        Settle(graph.Hub);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Expand(ReadOnlySpan<int> layer, int distance)
    {
        var (nodes, halves, costs, starts, entering) = (graph.Nodes, graph.Halves, graph.Costs, graph.Starts, graph.Entering);
        var read = 0L;
        for (var index = 0; index < layer.Length && waiting > 0; index++)
        {
            graph.FetchAhead(layer, index, entering);
            var vertex = layer[index];
            var (floor, hops) = (nodes[vertex].Floor + distance, (uint)nodes[vertex].Height + 1);
            foreach (var position in entering.Between(starts[vertex], starts[vertex + 1]))
            {
                read++;
                ref readonly var half = ref halves[position];
                if (settled[half.Head])
                {
                    continue;
                }

                ref var other = ref nodes[half.Head];
                var reach = floor - costs[half.Kind] - other.Floor;
                Debug.Assert(reach >= distance, "no reduced cost is negative");
                if (reach < other.Note)
                {
                    (other.Note, other.Height) = (reach, ((long)other.Floor << 32) | hops);
                    if (reach == distance)
                    {
                        Settle(half.Head);
                    }
                    else
                    {
                        buckets.Add(half.Head, reach);
                    }
                }
            }
        }

        return read;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle(int vertex)
    {
        settled[vertex] = true;
        waiting -= graph.Nodes[vertex].Excess > 0 ? 1 : 0;
        layers.Add(vertex);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int OpenNextBucket()
    {
        var nearest = buckets.TakeNearest(out var distance);
        foreach (var vertex in nearest)
        {
            if (!settled[vertex])
            {
                Settle(vertex);
            }
        }

        return distance;
    }
}
