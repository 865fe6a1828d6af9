namespace Rankmax;

/// <summary>
/// Tries to settle a level without a pass over the market. Where lists agree, a level weighs only the edges into one or two posts,
/// and there are hundreds of levels. So it prices those posts alone, and mends what that upsets along arcs that cost nothing.
/// </summary>
internal sealed class LocalLevel(ResidualGraph graph, Meter meter)
{
    private readonly HashSet<int> heads = [];
    private readonly Scratch<int> upset = new();
    private readonly Scratch<int> queue = new();

    // For each vertex that a search has reached, one more than the half-arc by which it did.
    private readonly int[] entries = new int[graph.Nodes.Length];
    private long budget;

    /// <summary>
    /// Takes the level's weighted arcs, while all prices are 0. If it succeeds, only the active vertices have a price, and the
    /// decided arcs are frozen. If not, some flow may have moved, and the excesses say so.
    /// </summary>
    public bool TrySettle(ReadOnlySpan<int> weighted)
    {
        heads.Clear();
        (upset.Count, budget) = (0, graph.LiveCount / 8);
        foreach (var half in weighted)
        {
            var head = graph.Halves[half].Head;
            budget -= heads.Add(head) ? graph.Starts[head + 1] - graph.Starts[head] : 0;
            if (budget < 0 || head == graph.Hub)
            {
                return false;
            }
        }

        graph.Active.AddRange([.. heads.Order()]);
        foreach (var head in graph.Active.Items)
        {
            PriceAtBestFreeArc(head);
        }

        ForEachArcOfTheHeads(Obey);
        for (var index = 0; index < upset.Count; index++)
        {
            while (upset[index] != graph.Hub && graph.Nodes[upset[index]].Excess != 0)
            {
                if (!TrySendOne(upset[index]))
                {
                    return false;
                }
            }
        }

        ForEachArcOfTheHeads(graph.FreezeIfDecided);
        return true;
    }

    private void ForEachArcOfTheHeads(Action<int, int> visit)
    {
        foreach (var head in graph.Active.Items)
        {
            meter.ArcsRead += graph.Starts[head + 1] - graph.Starts[head];
            for (var half = graph.Starts[head]; half < graph.Starts[head + 1]; half++)
            {
                if (graph.IsLive(half))
                {
                    visit(head, half);
                }
            }
        }
    }

    private void PriceAtBestFreeArc(int head)
    {
        var best = int.MinValue;
        foreach (var half in graph.Entering.Between(graph.Starts[head], graph.Starts[head + 1]))
        {
            best = graph.Halves[half].Kind % 2 == 1 ? Math.Max(best, graph.Costs[graph.Halves[half].Kind]) : best;
        }

        graph.Nodes[head].Height = best == int.MinValue ? 0 : (long)best << 32;
    }

    private void Obey(int vertex, int half)
    {
        if (graph.ObeyMargin(vertex, half))
        {
            upset.Add(vertex);
            upset.Add(graph.Halves[half].Head);
        }
    }

    // A breadth-first search, forward from an excess or backward from a deficit, to its opposite or to the hub.
    private bool TrySendOne(int start)
    {
        var (sign, end) = (Math.Sign(graph.Nodes[start].Excess), start);
        queue.Count = 0;
        queue.Add(start);
        for (var index = 0; index < queue.Count && end == start && budget > 0; index++)
        {
            var vertex = queue[index];
            foreach (var half in (sign > 0 ? graph.Leaving : graph.Entering).Between(graph.Starts[vertex], graph.Starts[vertex + 1]))
            {
                budget--;
                if (graph.Halves[half].Head is var other && other != start && entries[other] == 0 && graph.MarginOf(vertex, half) == 0)
                {
                    entries[other] = half + 1;
                    queue.Add(other);
                    end = other == graph.Hub || sign * graph.Nodes[other].Excess < 0 ? other : end;
                }
            }
        }

        for (var vertex = end; vertex != start;)
        {
            var (half, twin) = (entries[vertex] - 1, graph.Halves[entries[vertex] - 1].Twin);
            graph.Send(sign > 0 ? half : twin, 1);
            vertex = graph.Halves[twin].Head;
        }

        graph.Nodes[start].Excess -= sign;
        graph.Nodes[end].Excess += sign;
        foreach (var vertex in queue)
        {
            entries[vertex] = 0;
        }

        return end != start;
    }
}
