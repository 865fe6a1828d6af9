namespace Rankmax;

/// <summary>
/// The last level: among the best matchings, the one that keeps the most pairs from before the write. It puts the old flow
/// back on every live edge, and balances what that upsets, with a weight of 1 on each old pair.
/// </summary>
internal sealed class FewestMoves : Metric
{
    private readonly Network network;
    private readonly Engine engine;
    private readonly Imbalances imbalances;
    private readonly Router router;
    private readonly DeadEnds deadEnds;
    private readonly VertexMap<long> prices = new();

    public FewestMoves(Engine engine)
    {
        (network, this.engine) = (engine.Network, engine);
        imbalances = new Imbalances(network);
        router = new Router(network, imbalances, this);
        deadEnds = new DeadEnds(engine);
    }

    /// <summary>After a repair: works from the edges that changed, unless that turns out dearer than the whole market.</summary>
    public void Restore()
    {
        try
        {
            deadEnds.Find();
            if (AnyLivePairWasDropped() && !TryRestoreLocally())
            {
                RestoreEverywhere();
            }
        }
        finally
        {
            deadEnds.Clear();
        }
    }

    /// <summary>Needs only the frozen edges to be right. It decides every live one.</summary>
    public void RestoreEverywhere()
    {
        network.SuspendPostLinks();
        var circulation = new Circulation(network.Extent, network.Meter);
        foreach (var kind in (ReadOnlySpan<Kind>)[Kind.Applicant, Kind.Post, Kind.Group])
        {
            for (var vertex = 0; vertex < network.Extent; vertex++)
            {
                if (network[vertex].Kind == kind)
                {
                    AddEdges(circulation, vertex);
                    AddSeats(circulation, vertex);
                }
            }
        }

        circulation.Maximise();
        foreach (var arc in circulation.Arcs)
        {
            if (arc.Rank > 0 && network.KeyOf(new Edge(arc.Tail, arc.Head, arc.Rank)) is var key && key.IsHeld != (arc.Flow > 0))
            {
                network.Restate(arc.Tail, arc.Head, key, key.Flipped);
            }
        }

        network.ResumePostLinks();
    }

    public override int Compare(long left, long right) => left.CompareTo(right);

    public override int WorstRank(int vertex) => engine.WorstLiveRank(vertex);

    public override long AcrossEdge(long distance, int applicant, int post, Key key)
    {
        if (!MayChange(applicant, post, key.Rank))
        {
            return Unreachable;
        }

        var margin = (network.Ledger.WasPair(applicant, post, key.IsHeld) ? 1 : 0) + prices[post] - prices[applicant];
        return distance + (key.IsHeld ? margin : -margin);
    }

    public override (long Distance, int Room) AcrossSeats(long distance, int vertex, int filled, bool filling)
    {
        ref readonly var record = ref network[vertex];
        var room = filling
            ? (filled < record.Room ? engine.SeatsOf(vertex).High - filled : 0)
            : filled - engine.SeatsOf(vertex).Low;
        if (room == 0)
        {
            return (Unreachable, 0);
        }

        var margin = record.Kind == Kind.Applicant
            ? prices[vertex]
            : (record.FeedsSink ? 0 : prices[record.Group]) - prices[vertex];
        return (distance + (filling ? -margin : margin), room);
    }

    public override void Reprice(int vertex, long near, long far, int sign) => prices.Touch(vertex) += sign * (far - near);

    private bool MayChange(Step entry) => entry.To.IsArc && MayChange(entry.Applicant, entry.Post, entry.To.Rank);

    private bool MayChange(int applicant, int post, int rank) =>
        !deadEnds.Has(applicant) && !deadEnds.Has(post) && engine.IsLive(applicant, post, rank);

    private bool TryRestoreLocally()
    {
        imbalances.Clear();
        prices.Release(network.Extent);
        foreach (var entry in network.Ledger.Entries)
        {
            if (entry.From.IsPair != entry.To.IsPair && MayChange(entry))
            {
                imbalances.Flip(entry.Applicant, entry.Post, entry.To);
            }
        }

        return router.TryBalance(network.Effort + network.EffortOfASolve);
    }

    private bool AnyLivePairWasDropped()
    {
        foreach (var entry in network.Ledger.Entries)
        {
            if (entry.From.IsPair && entry.To.IsFree && MayChange(entry))
            {
                return true;
            }
        }

        return false;
    }

    private void AddEdges(Circulation circulation, int vertex)
    {
        foreach (var link in network[vertex].Kind == Kind.Applicant ? network.LinksOf(vertex) : [])
        {
            var flow = link.Key.IsHeld ? 1 : 0;
            if (link.Key.IsArc && engine.IsLive(vertex, link.Other, link.Rank))
            {
                flow = network.Ledger.WasPair(vertex, link.Other, link.Key.IsHeld) ? 1 : 0;
                circulation.Arcs.Add(
                    new Circulation.Arc(vertex, link.Other, Room: 1, flow, (short)link.Rank, Weight: (short)flow));
            }

            circulation.Excess[vertex] -= flow;
            circulation.Excess[link.Other] += flow;
        }
    }

    // All other flow at the vertex is counted by now, so its seats take as much of that as they may.
    private void AddSeats(Circulation circulation, int vertex)
    {
        var (seats, arc) = (engine.SeatsOf(vertex), circulation.SeatsOf(vertex, network[vertex]));
        var flow = seats.Nearest(Math.Abs(circulation.Excess[vertex]));
        circulation.Excess[arc.Tail] -= flow;
        circulation.Excess[arc.Head] += flow;
        if (seats.Low < seats.High)
        {
            circulation.Arcs.Add(arc with { Room = seats.High - seats.Low, Flow = flow - seats.Low });
        }
    }
}
