using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>Solves from scratch: it turns a market into arcs of a few kinds, and has a <see cref="Circulation"/> take the levels.</summary>
internal sealed class PricedSolver(Network network, PriceTable prices, Weights weights)
{
    private readonly Scratch<BulkArc> arcs = new(network.Size + (network.Census.Vertices / 8));
    private readonly List<(Term[] Weight, int Grade)> kinds = [];
    private readonly Dictionary<long, int> edgeKinds = [];
    private readonly Dictionary<(long, long, long), int> seatKinds = [];
    private readonly int[] degrees = new int[network.Extent];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Edge> Solve()
    {
        AddEdges();
        var edgeCount = arcs.Count;
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            AddSeats(vertex);
        }

        var circulation = new Circulation(new Node[network.Extent + 1], arcs.Items, kinds.Count, network.Meter);
        var terms = new List<(int Vertex, Term Term)>();
        foreach (var level in WeightsByLevel())
        {
            circulation.Maximise([.. level]);
            foreach (var vertex in circulation.Priced)
            {
                if (circulation.PriceOf(vertex) is not 0 and var price)
                {
                    terms.Add((vertex, new Term(level.Key, price)));
                }
            }
        }

        prices.Fill(terms);
        var pairs = new List<Edge>();
        foreach (ref readonly var arc in arcs.Items[..edgeCount])
        {
            if (circulation.IsFull(arc))
            {
                pairs.Add(new Edge(arc.Tail, arc.Head, kinds[arc.Kind].Grade));
            }
        }

        return pairs;
    }

    private IOrderedEnumerable<IGrouping<int, (int Kind, int Weight)>> WeightsByLevel() => kinds
        .SelectMany((kind, index) => kind.Weight.Select(term => (Term: term, Kind: index)))
        .GroupBy(weight => weight.Term.Level, weight => (weight.Kind, (int)weight.Term.Value))
        .OrderBy(level => level.Key);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEdges()
    {
        // Neighbouring applicants mostly have the same kind of edge at each grade.
        var latest = new (long Code, int Kind)[EdgeState.GradeSpan];
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            foreach (var link in network[vertex].Kind == Kind.Applicant ? network.ArcsOf(vertex) : [])
            {
                var kind = weights.KindOf(vertex, link.Other, network.RankOf(link.State));
                var code = ((long)kind.Priority << 32) | ((long)kind.Honour << 16) | (long)link.Grade;
                if (latest[link.Grade].Code != code)
                {
                    latest[link.Grade] = (code, Intern(edgeKinds, code, weights.Of(kind), link.Grade));
                }

                arcs.Add(new BulkArc(vertex, link.Other, latest[link.Grade].Kind));
                degrees[vertex]++;
                degrees[link.Other]++;
            }
        }

        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            if (network[vertex].Group != Vertex.Hub)
            {
                degrees[network[vertex].Group] += degrees[vertex];
            }
        }
    }

    // One seat more than there are edges stays empty in every matching. Its margin then vouches for all the seats after it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSeats(int vertex)
    {
        var (tail, head) = Seats.EndsOf(network, vertex, hub: network.Extent);
        var end = network[vertex].Pinned + Math.Min(network[vertex].Room, degrees[vertex] + 1);
        for (int seat = network[vertex].Pinned + 1, last; seat <= end; seat = last + 1)
        {
            last = Math.Min(end, weights.RunOf(vertex, seat).Last);
            var weight = weights.OfSeat(vertex, seat);
            var code = (weight is [var a, ..] ? a.Bits : 0, weight is [_, var b, ..] ? b.Bits : 0, weight is [_, _, var c] ? c.Bits : 0);
            arcs.Add(new BulkArc(tail, head, Intern(seatKinds, code, weight, 0), Room: last - seat + 1));
        }
    }

    private int Intern<TCode>(Dictionary<TCode, int> known, TCode code, ReadOnlySpan<Term> weight, int grade)
        where TCode : notnull
    {
        ref var kind = ref CollectionsMarshal.GetValueRefOrAddDefault(known, code, out var isKnown);
        if (!isKnown)
        {
            kind = kinds.Count;
            kinds.Add((weight.ToArray(), grade));
        }

        return kind;
    }
}
