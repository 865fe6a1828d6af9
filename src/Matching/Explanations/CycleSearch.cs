using System.Runtime.CompilerServices;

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
    private readonly CostBuffer sum = new();

    public CycleSearch(Engine engine, int applicant)
    {
        (this.engine, network, weights, this.applicant) = (engine, engine.Network, new Weights(engine.Network), applicant);
        marks = new Mark[network.Extent + 1];
        (marks[applicant].Loss, marks[Hub].Price) = ([], []);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    // The frontier is in order of reduced cost, which is the loss plus the vertex's price. Prices are for doubled weights.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax(int vertex, Link next, bool empties, ReadOnlySpan<Term> weight)
    {
        var step = sum.Add(next.State.IsHeld ? OneMove : [], empties ? 2 : -2, weight);
        ref var mark = ref marks[vertex];
        if (mark.Loss is null || Cost.SignOf(marks[next.Other].Loss, step, mark.Loss) < 0)
        {
            (mark.Loss, mark.Next) = (Cost.Sum(marks[next.Other].Loss, 1, step), next);
            frontier.Enqueue(vertex, Cost.Sum(mark.Loss, 1, mark.Price ??= [.. engine.PricesOf(vertex)]));
        }
    }

    private struct Mark
    {
        public Term[]? Price;

        // The weight that the best way so far loses, from this vertex to the applicant.
        public Term[]? Loss;
        public Link Next;
        public bool IsSettled;
    }
}
