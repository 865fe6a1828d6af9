using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>
/// Pushes excesses downhill, first in, first out, as in Goldberg and Tarjan's push-relabel method. A vertex rises to just above
/// its cheapest way out, so no reduced cost becomes negative.
/// </summary>
/// <remarks>
/// A round ends once it has used its share of work and some unit has arrived. One does: after a <see cref="HeightSearch"/>
/// every excess has a way down, and the excess that is fewest arcs from its end finds that way untouched, so it gets one arc
/// nearer in each pass. Every arrival lowers the total imbalance, which is why the rounds come to an end.
/// </remarks>
internal sealed class Pusher(ResidualGraph graph, Meter meter)
{
    // Past this many arcs, a vertex remembers where it was instead of looking for its best arc again.
    private const int ManyArcs = 56;

    // The lower half of a height grows by at most 1 for each step of work, and must not reach the upper half.
    private const long MostWork = int.MaxValue;

    private readonly Layers layers = new(graph.Nodes.Length);
    private long arrivals;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(long share)
    {
        var (nodes, starts) = (graph.Nodes, graph.Starts);
        layers.Clear();
        foreach (var vertex in graph.Active.Items)
        {
            nodes[vertex].Note = starts[vertex];
            if (nodes[vertex].Excess > 0)
            {
                layers.Add(vertex);
            }
        }

        (arrivals, nodes[graph.Hub].Excess) = (0, int.MinValue);
        for (var work = 0L; layers.Count > 0 && work < (arrivals > 0 ? share : MostWork);)
        {
            var read = 0L;
            var layer = layers.Take();
            for (var index = 0; index < layer.Length; index++)
            {
                graph.FetchAhead(layer, index, graph.Leaving);
                var vertex = layer[index];
                read += starts[vertex + 1] - starts[vertex] > ManyArcs ? DrainInTurn(vertex) : DrainByBest(vertex);
            }

            work += read;
            meter.ArcsRead += read;
        }

        meter.Augmentations += arrivals;
    }

    // If the best arc fills, the vertex rises to its second best at once, like a bidder in an auction.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrainByBest(int vertex)
    {
        var (nodes, halves, costs, leaving) = (graph.Nodes, graph.Halves, graph.Costs, graph.Leaving);
        var read = 0;
        do
        {
            var (best, least, second) = (0, long.MaxValue, long.MaxValue);
            foreach (var position in leaving.Between(graph.Starts[vertex], graph.Starts[vertex + 1]))
            {
                ref readonly var half = ref halves[position];
                var height = nodes[half.Head].Height + ((long)costs[half.Kind] << 32);
                second = Math.Min(second, Math.Max(least, height));
                best = height < least ? position : best;
                least = Math.Min(least, height);
                read++;
            }

            Push(vertex, best);
            nodes[vertex].Height = (leaving[best] || second == long.MaxValue ? least : second) + 1;
        }
        while (nodes[vertex].Excess > 0);
        return read;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrainInTurn(int vertex)
    {
        var (nodes, halves, costs, leaving) = (graph.Nodes, graph.Halves, graph.Costs, graph.Leaving);
        var (start, end, read) = (graph.Starts[vertex], graph.Starts[vertex + 1], 0);
        ref var node = ref nodes[vertex];
        while (true)
        {
            var (wholePass, least, best) = (node.Note == start, long.MaxValue, start);
            foreach (var position in leaving.Between(node.Note, end))
            {
                ref readonly var half = ref halves[position];
                var height = nodes[half.Head].Height + ((long)costs[half.Kind] << 32);
                read++;
                if (height < node.Height)
                {
                    Push(vertex, position);
                    if (node.Excess == 0)
                    {
                        node.Note = position;
                        return read;
                    }
                }
                else if (height < least)
                {
                    (least, best) = (height, position);
                }
            }

            (node.Height, node.Note) = wholePass ? (least + 1, best) : (node.Height, start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(int vertex, int half)
    {
        var head = graph.Halves[half].Head;
        var amount = graph.Send(half, graph.Nodes[vertex].Excess);
        ref var excess = ref graph.Nodes[head].Excess;
        graph.Nodes[vertex].Excess -= amount;
        arrivals += excess < 0 ? 1 : 0;
        if (excess <= 0 && excess + amount > 0)
        {
            layers.Add(head);
        }

        excess += head == graph.Hub ? 0 : amount;
    }
}
