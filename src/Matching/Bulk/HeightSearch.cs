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
    private readonly SortedDictionary<int, Scratch<int>> buckets = [];
    private readonly Stack<Scratch<int>> spareBuckets = new();
    private (int Distance, Scratch<int>? Vertices) lastBucket;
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
        foreach (var bucket in buckets.Values)
        {
            spareBuckets.Push(bucket);
        }

        (waiting, lastBucket) = (0, default);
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
                        (reach == lastBucket.Distance ? lastBucket.Vertices! : BucketAt(reach)).Add(half.Head);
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

    private Scratch<int> BucketAt(int distance)
    {
        if (!buckets.TryGetValue(distance, out var bucket))
        {
            buckets[distance] = bucket = spareBuckets.TryPop(out var spare) ? spare : new Scratch<int>();
            bucket.Count = 0;
        }

        lastBucket = (distance, bucket);
        return bucket;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int OpenNextBucket()
    {
        var (distance, bucket) = buckets.Count > 0
            ? buckets.First()
            : throw new UnreachableException("A balanced flow exists, so every excess has a way out.");
        buckets.Remove(distance);
        spareBuckets.Push(bucket);
        foreach (var vertex in bucket.Items)
        {
            if (!settled[vertex])
            {
                Settle(vertex);
            }
        }

        return distance;
    }
}
