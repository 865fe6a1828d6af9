namespace Rankmax;

/// <summary>
/// Finds what it takes to give one applicant each of their posts, all in one search. Taking a free edge means sending a unit
/// round a cycle of the residual graph, from that post back to the applicant. Reduced costs are never negative, so Dijkstra's
/// search backward from the applicant finds every such way. A last level counts the pairs that end.
/// </summary>
internal sealed class CycleSearch
{
    private static readonly Term[] OneMove = [new(Term.NoLevel - 1, 1)];

    private readonly Engine engine;
    private readonly Network network;
    private readonly Weights weights;
    private readonly int applicant;
    private readonly Mark[] marks;
    private readonly PriorityQueue<int, Term[]> frontier = new(Cost.Order);
    private readonly CostBuffer[] sums = [new(), new(), new()];

    public CycleSearch(Engine engine, int applicant)
    {
        (this.engine, network, weights, this.applicant) = (engine, engine.Network, new Weights(engine.Network), applicant);
        marks = new Mark[network.Extent + 1];
        (marks[applicant].Distance, marks[Hub].Price) = ([], []);
        frontier.Enqueue(applicant, []);
    }

    private int Hub => network.Extent;

    /// <summary>The moves of the best matching that holds a free edge. Some matching must hold it.</summary>
    public List<Move> MovesFor(int post)
    {
        while (!marks[post].IsSettled)
        {
            Settle(frontier.Dequeue());
        }

        List<Move> moves = [new(applicant, post, network.RankOf(network.StateOf(applicant, post)), 1)];
        for (var vertex = post; vertex != applicant; vertex = marks[vertex].Next.Other)
        {
            var (state, next) = (marks[vertex].Next.State, marks[vertex].Next.Other);
            if (state.Exists)
            {
                moves.Add(state.IsHeld ? new Move(next, vertex, network.RankOf(state), -1) : new Move(vertex, next, network.RankOf(state), 1));
            }
        }

        return moves;
    }

    private void Settle(int vertex)
    {
        if (marks[vertex].IsSettled)
        {
            return;
        }

        marks[vertex].IsSettled = true;
        if (vertex == Hub)
        {
            network.Meter.ArcsRead += network.Extent;
            for (var owner = 0; owner < network.Extent; owner++)
            {
                CrossSeats(owner, into: Hub);
            }

            return;
        }

        CrossSeats(vertex, into: vertex);
        var kind = network[vertex].Kind;
        var links = kind == Kind.Group ? network.LinksOf(vertex)
            : kind == Kind.Applicant ? network.HeldLinksOf(vertex)
            : network.ArcsOf(vertex)[network[vertex].Held..];
        network.Meter.ArcsRead += links.Length;
        foreach (var link in links)
        {
            if (kind == Kind.Group)
            {
                CrossSeats(link.Other, into: vertex);
            }
            else if (!marks[link.Other].IsSettled)
            {
                var (holder, post) = kind == Kind.Applicant ? (vertex, link.Other) : (link.Other, vertex);
                Relax(link.Other, new Link(link.State, vertex), link.State.IsHeld, weights.OfEdge(holder, post, network.RankOf(link.State)));
            }
        }
    }

    private void CrossSeats(int owner, int into)
    {
        var (record, (tail, head)) = (network[owner], Seats.EndsOf(network, owner, Hub));
        if (head == into && record.Held < record.Room)
        {
            Relax(tail, new Link(EdgeState.None, head), empties: false, weights.OfSeat(owner, record.Load + 1));
        }
        else if (tail == into && record.Held > 0)
        {
            Relax(head, new Link(EdgeState.None, tail), empties: true, weights.OfSeat(owner, record.Load));
        }
    }

    // Prices are for doubled weights.
    private void Relax(int vertex, Link next, bool empties, ReadOnlySpan<Term> weight)
    {
        var onward = marks[next.Other].Onward ??= Cost.Sum(marks[next.Other].Distance, -1, PriceOf(next.Other));
        var distance = sums[1].Add(sums[0].Add(onward, empties ? 2 : -2, weight), 1, PriceOf(vertex));
        distance = next.State.IsHeld ? sums[2].Add(distance, 1, OneMove) : distance;
        if (marks[vertex].Distance is not { } known || Cost.Compare(distance, known) < 0)
        {
            (marks[vertex].Distance, marks[vertex].Next) = (distance.ToArray(), next);
            frontier.Enqueue(vertex, marks[vertex].Distance!);
        }
    }

    private Term[] PriceOf(int vertex) => marks[vertex].Price ??= [.. engine.PricesOf(vertex)];

    private struct Mark
    {
        public Term[]? Price;
        public Term[]? Distance;

        // A settled vertex's distance less its price, which every arc into it adds.
        public Term[]? Onward;
        public Link Next;
        public bool IsSettled;
    }
}
