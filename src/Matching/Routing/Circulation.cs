using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>
/// What <see cref="Router"/> does, for a whole market at once and on a list of its live arcs: it makes one level best. Each
/// round moves the prices by one search from all targets, so that every imbalance has a path of margin 0, and then sends a
/// maximum flow along such paths.
/// </summary>
internal sealed class Circulation(int extent, Meter meter)
{
    private readonly FlowGraph tightArcs = new(extent + 1, meter);
    private readonly Frontier frontier = new();
    private readonly long[] distances = new long[extent + 1];
    private readonly int[] starts = new int[extent + 3];
    private int[] incidentArcs = [];

    /// <summary>The index of the source and sink, whose price stays 0.</summary>
    public int Hub => extent;

    public List<Arc> Arcs { get; } = [];

    /// <summary>Flow in minus flow out, frozen arcs included.</summary>
    public int[] Excess { get; } = new int[extent + 1];

    public long[] Prices { get; } = new long[extent + 1];

    public long MarginOf(in Arc arc) => arc.Weight + Prices[arc.Head] - Prices[arc.Tail];

    /// <summary>The arc that carries a vertex's capacity, with neither room nor flow yet.</summary>
    public Arc SeatsOf(int vertex, in Vertex record) => record.Kind == Kind.Applicant
        ? new Arc(Hub, vertex)
        : new Arc(vertex, record.Group == Vertex.Hub ? Hub : record.Group);

    /// <summary>Finds a balanced flow of the greatest weight, and prices that prove it.</summary>
    public void Maximise()
    {
        // Any prices will do for a start. These spare an applicant from first taking every post on the list.
        Array.Clear(Prices);
        foreach (ref readonly var arc in CollectionsMarshal.AsSpan(Arcs))
        {
            if (arc.Rank > 0 && arc.Flow == 0)
            {
                Prices[arc.Tail] = Math.Max(Prices[arc.Tail], arc.Weight);
            }
        }

        foreach (ref var arc in CollectionsMarshal.AsSpan(Arcs))
        {
            if (MarginOf(arc) is not 0 and var margin)
            {
                var amount = (margin > 0 ? arc.Room : 0) - arc.Flow;
                arc.Flow += amount;
                Excess[arc.Tail] -= amount;
                Excess[arc.Head] += amount;
            }
        }

        IndexArcs();
        Balance(forward: true);
        Balance(forward: false);
    }

    private void IndexArcs()
    {
        var arcs = CollectionsMarshal.AsSpan(Arcs);
        Growth.Cover(ref incidentArcs, 2 * arcs.Length);
        Array.Clear(starts);
        foreach (ref readonly var arc in arcs)
        {
            starts[arc.Tail + 2]++;
            starts[arc.Head + 2]++;
        }

        for (var vertex = 2; vertex < starts.Length; vertex++)
        {
            starts[vertex] += starts[vertex - 1];
        }

        for (var index = 0; index < arcs.Length; index++)
        {
            incidentArcs[starts[arcs[index].Tail + 1]++] = index;
            incidentArcs[starts[arcs[index].Head + 1]++] = index;
        }
    }

    // Deficits are balanced as excesses are, in the mirror image: every arc is turned round and every excess negated.
    private void Balance(bool forward)
    {
        for (var vertex = 0; vertex < extent && !forward; vertex++)
        {
            Excess[vertex] = -Excess[vertex];
        }

        while (Excess.AsSpan(0, extent).ContainsAnyInRange(1, int.MaxValue))
        {
            Excess[Hub] = -int.MaxValue;
            Reprice(forward);
            SendAlongTightArcs(forward);
        }
    }

    private void Reprice(bool forward)
    {
        var waiting = 0;
        frontier.Clear();
        for (var vertex = 0; vertex <= extent; vertex++)
        {
            waiting += Excess[vertex] > 0 ? 1 : 0;
            distances[vertex] = Excess[vertex] < 0 ? 0 : long.MaxValue;
            if (Excess[vertex] < 0)
            {
                frontier.Add(vertex, 0);
            }
        }

        while (waiting > 0)
        {
            if (!frontier.TryTake(out var vertex))
            {
                throw new System.Diagnostics.UnreachableException("A balanced flow exists, so every excess has a way out.");
            }

            if (distances[vertex] == frontier.Distance)
            {
                waiting -= Excess[vertex] > 0 ? 1 : 0;
                Expand(vertex, forward);
            }
        }

        for (var vertex = 0; vertex < extent; vertex++)
        {
            Prices[vertex] -= Math.Min(distances[vertex], frontier.Distance) * (forward ? 1 : -1);
        }
    }

    private void Expand(int vertex, bool forward)
    {
        var arcs = CollectionsMarshal.AsSpan(Arcs);
        meter.ArcsRead += starts[vertex + 1] - starts[vertex];
        foreach (var index in incidentArcs.AsSpan(starts[vertex]..starts[vertex + 1]))
        {
            ref readonly var arc = ref arcs[index];
            var other = arc.Tail + arc.Head - vertex;
            var filling = (arc.Head == vertex) == forward;
            if ((filling ? arc.Flow < arc.Room : arc.Flow > 0) && distances[other] > frontier.Distance
                && frontier.Distance + Math.Abs(MarginOf(arc)) is var distance && distance < distances[other])
            {
                distances[other] = distance;
                frontier.Add(other, distance);
            }
        }
    }

    private void SendAlongTightArcs(bool forward)
    {
        var arcs = CollectionsMarshal.AsSpan(Arcs);
        tightArcs.Clear();
        foreach (ref readonly var arc in arcs)
        {
            if (MarginOf(arc) == 0)
            {
                tightArcs.AddArc(forward ? arc.Tail : arc.Head, forward ? arc.Head : arc.Tail, arc.Room - arc.Flow, arc.Flow);
            }
        }

        tightArcs.Maximise(Excess);
        var position = 0;
        foreach (ref var arc in arcs)
        {
            if (MarginOf(arc) == 0)
            {
                arc.Flow = tightArcs.BackwardRoom(position++);
            }
        }
    }

    /// <summary>An edge, or with rank 0 some seats.</summary>
    public record struct Arc(int Tail, int Head, int Room = 0, int Flow = 0, short Rank = 0, short Weight = 0);
}
