namespace Rankmax;

/// <summary>
/// The strongly connected components of the live residual graph. Two best matchings differ by cycles of that graph, so a pair is
/// in some best matchings but not in all exactly if it is live and its ends share a component. This answers the closing question
/// of Nimbhorkar and Rameshwar from the stored labels or prices, in linear time.
/// </summary>
internal sealed class SwitchingGraph
{
    private readonly Engine engine;
    private readonly int[] components;

    public SwitchingGraph(Engine engine)
    {
        var (network, arcs) = (engine.Network, new List<(int Tail, int Head)>());
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            foreach (var link in network[vertex].Kind == Kind.Applicant ? network.ArcsOf(vertex) : [])
            {
                if (engine.IsLive(vertex, link.Other, link.Grade))
                {
                    arcs.Add(link.State.IsHeld ? (link.Other, vertex) : (vertex, link.Other));
                }
            }

            var (seats, (tail, head)) = (engine.SeatsOf(vertex), Seats.EndsOf(network, vertex, hub: network.Extent));
            arcs.AddRange(network[vertex].Held < seats.High ? [(tail, head)] : (ReadOnlySpan<(int, int)>)[]);
            arcs.AddRange(network[vertex].Held > seats.Low ? [(head, tail)] : (ReadOnlySpan<(int, int)>)[]);
        }

        network.Meter.ArcsRead += network.Size;
        (this.engine, components) = (engine, FindComponents(network.Extent + 1, arcs));
    }

    public Standing StandingOf(int applicant, Link link) =>
        link.State.IsArc && components[applicant] == components[link.Other] && engine.IsLive(applicant, link.Other, link.Grade)
            ? Standing.Sometimes
            : link.State.IsPair ? Standing.Always : Standing.Never;

    // Kosaraju's method: order the vertices by the end of their visits, then search the reversed graph from the last.
    private static int[] FindComponents(int count, List<(int Tail, int Head)> arcs)
    {
        var (finished, components) = (new List<int>(count), new int[count]);
        Visit(count, arcs, Enumerable.Range(0, count), (vertex, _) => finished.Add(vertex));
        finished.Reverse();
        Visit(count, arcs.ConvertAll(arc => (arc.Head, arc.Tail)), finished, (vertex, root) => components[vertex] = root);
        return components;
    }

    // A depth-first search from each root in turn. Arcs are kept as linked lists, in which 0 is the end.
    private static void Visit(int count, List<(int Tail, int Head)> arcs, IEnumerable<int> roots, Action<int, int> finish)
    {
        var (first, next, seen, path) = (new int[count], new int[arcs.Count + 1], new bool[count], new Stack<int>());
        for (var arc = 1; arc <= arcs.Count; arc++)
        {
            (next[arc], first[arcs[arc - 1].Tail]) = (first[arcs[arc - 1].Tail], arc);
        }

        foreach (var root in roots)
        {
            Enter(root);
            while (path.TryPeek(out var vertex))
            {
                if (first[vertex] is not 0 and var arc)
                {
                    first[vertex] = next[arc];
                    Enter(arcs[arc - 1].Head);
                }
                else
                {
                    finish(path.Pop(), root);
                }
            }
        }

        void Enter(int vertex)
        {
            if (!seen[vertex])
            {
                seen[vertex] = true;
                path.Push(vertex);
            }
        }
    }
}
