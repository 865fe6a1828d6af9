namespace Rankmax;

/// <summary>
/// Finds the fewest moves for a whole market at once: among the best matchings, it holds one with the most of some wanted
/// pairs. It needs only the frozen edges to be right, and decides every live one.
/// </summary>
internal sealed class NearestMatching(Engine engine)
{
    private const int OtherEdge = 0;
    private const int WantedEdge = 1;
    private const int Seat = 2;

    private readonly Network network = engine.Network;
    private readonly Node[] nodes = new Node[engine.Network.Extent + 1];
    private readonly Scratch<BulkArc> arcs = new();
    private readonly Scratch<EdgeState> states = new();

    /// <summary>Whether a pair, which is or is not held now, is wanted.</summary>
    public delegate bool Wish(int applicant, int post, bool held);

    public static void Hold(Engine engine, Wish isWanted) => new NearestMatching(engine).Hold(isWanted);

    private void Hold(Wish isWanted)
    {
        network.SuspendPostLinks();
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            AddEdges(vertex, isWanted);
        }

        foreach (var kind in (ReadOnlySpan<Kind>)[Kind.Applicant, Kind.Post, Kind.Group])
        {
            for (var vertex = 0; vertex < network.Extent; vertex++)
            {
                if (network[vertex].Kind == kind)
                {
                    AddSeats(vertex);
                }
            }
        }

        var circulation = new Circulation(nodes, arcs.Items, kinds: 3, network.Meter);
        circulation.MaximiseEverywhere([(WantedEdge, 1)]);
        for (var index = 0; index < states.Count; index++)
        {
            if (states[index].IsHeld != circulation.IsFull(arcs[index]))
            {
                network.Restate(arcs[index].Tail, arcs[index].Head, states[index], states[index].Flipped);
            }
        }

        network.ResumePostLinks();
    }

    private void AddEdges(int vertex, Wish isWanted)
    {
        var worst = engine.WorstLiveGrade(vertex);
        foreach (var link in network[vertex].Kind == Kind.Applicant ? network.ArcsOf(vertex) : [])
        {
            var flow = link.State.IsHeld ? 1 : 0;
            if (link.Grade <= worst && engine.IsLive(vertex, link.Other, link.Grade))
            {
                flow = isWanted(vertex, link.Other, link.State.IsHeld) ? 1 : 0;
                arcs.Add(new BulkArc(vertex, link.Other, flow > 0 ? WantedEdge : OtherEdge, Flow: flow));
                states.Add(link.State);
            }

            nodes[vertex].Excess -= flow;
            nodes[link.Other].Excess += flow;
        }
    }

    // All other flow at the vertex is counted by now, so its seats take as much of that as they may.
    private void AddSeats(int vertex)
    {
        var (seats, (tail, head)) = (engine.SeatsOf(vertex), Seats.EndsOf(network, vertex, hub: network.Extent));
        var flow = seats.Nearest(Math.Abs(nodes[vertex].Excess));
        nodes[tail].Excess -= flow;
        nodes[head].Excess += flow;
        if (seats.Low < seats.High)
        {
            arcs.Add(new BulkArc(tail, head, Seat, seats.High - seats.Low, flow - seats.Low));
        }
    }
}
