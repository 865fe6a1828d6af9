using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>An edge or some seats, with its flow at the start. Arcs of one kind weigh the same at every level.</summary>
internal record struct BulkArc(int Tail, int Head, int Kind, int Room = 1, int Flow = 0, int Half = 0);

/// <summary>
/// Finds the heaviest balanced flow of a whole market, one level after another, with prices that prove it. Each level freezes
/// the arcs that its prices decide, so the later ones work on less and less.
/// </summary>
/// <remarks>
/// A level fills or empties each arc as its margin says. Rounds then remove the imbalances: a <see cref="HeightSearch"/>, a
/// bounded run of the <see cref="Pusher"/>, and the same in the mirror image. No round finishes its flow, since fresh prices are
/// worth more than the last few paths.
/// </remarks>
internal sealed class Circulation
{
    private readonly Scratch<BulkArc> arcs;
    private readonly ResidualGraph graph;
    private readonly HeightSearch search;
    private readonly Pusher pusher;
    private readonly Meter meter;
    private readonly BitSet hasArc;
    private readonly int[] live;
    private int liveCount;

    /// <param name="nodes">The vertices and then the hub, with the excesses that the arcs' flows leave.</param>
    /// <param name="arcs">All arcs whose flow may change. Each has room for at least one unit.</param>
    /// <param name="kinds">How many kinds of arc there are.</param>
    /// <param name="meter">Counts the work.</param>
    public Circulation(Node[] nodes, Scratch<BulkArc> arcs, int kinds, Meter meter)
    {
        (this.arcs, this.meter, graph) = (arcs, meter, new ResidualGraph(nodes, arcs.Items, kinds));
        (search, pusher, hasArc) = (new HeightSearch(graph, meter), new Pusher(graph, meter), new BitSet(nodes.Length));
        (live, liveCount) = ([.. Enumerable.Range(0, arcs.Count)], arcs.Count);
    }

    /// <summary>The vertices that had a live arc in the latest level. Any other has the price 0 there.</summary>
    public ReadOnlySpan<int> Priced => graph.Active.Items;

    public int PriceOf(int vertex) => -graph.Nodes[vertex].Floor;

    public bool IsFull(in BulkArc arc) => graph.Halves[arc.Half].Room == 0;

    /// <summary>The first level at which some live arc disagrees with its weight, given each kind's next weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FirstLevelWithWork(ReadOnlySpan<Term> next)
    {
        var level = Term.NoLevel;
        foreach (var index in live.AsSpan(0, liveCount))
        {
            ref readonly var arc = ref arcs[index];
            if (next[arc.Kind] is var weight && weight.Level < level && (weight.Value > 0 ? graph.Leaving : graph.Entering)[arc.Half])
            {
                level = weight.Level;
            }
        }

        return level;
    }

    /// <summary>
    /// Makes one level best. Arcs whose next weight comes at an earlier level agree with it, and freeze as they are.
    /// </summary>
    public void Maximise(int level, ReadOnlySpan<Term> next)
    {
        for (var kind = 0; kind < next.Length; kind++)
        {
            var weight = next[kind].Level == level ? (int)next[kind].Value : 0;
            (graph.Costs[2 * kind], graph.Costs[(2 * kind) + 1]) = (-weight, weight);
        }

        Start(level, next);
        ObeyMargins();
        for (var idle = 0; idle < 2 || graph.IsMirrored; graph.Mirror())
        {
            idle = search.Run() ? 0 : idle + 1;
            if (idle == 0)
            {
                pusher.Run(liveCount);
            }
        }

        FreezeDecidedArcs();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MarginOf(in BulkArc arc) => graph.Nodes[arc.Tail].Floor - graph.Nodes[arc.Head].Floor - graph.Costs[2 * arc.Kind];

    // Any prices will do for a start. These spare an applicant from first taking every post on the list.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(int level, ReadOnlySpan<Term> next)
    {
        var (nodes, kept) = (graph.Nodes, 0);
        foreach (var vertex in graph.Active.Items)
        {
            nodes[vertex].Height = 0;
        }

        hasArc.Clear();
        foreach (var index in live.AsSpan(0, liveCount))
        {
            ref readonly var arc = ref arcs[index];
            if (next[arc.Kind].Level < level)
            {
                graph.Freeze(arc.Half);
                continue;
            }

            live[kept++] = index;
            hasArc[arc.Tail] = hasArc[arc.Head] = true;
            if (graph.Costs[2 * arc.Kind] is < 0 and var cost && arc.Tail != graph.Hub && arc.Head != graph.Hub && graph.Leaving[arc.Half])
            {
                nodes[arc.Tail].Height = Math.Min(nodes[arc.Tail].Height, (long)cost << 32);
            }
        }

        (liveCount, graph.Active.Count) = (kept, 0);
        meter.ArcsRead += kept;
        foreach (var vertex in hasArc.Between(0, graph.Hub))
        {
            graph.Active.Add(vertex);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ObeyMargins()
    {
        foreach (var index in live.AsSpan(0, liveCount))
        {
            ref readonly var arc = ref arcs[index];
            if (MarginOf(arc) is not 0 and var margin && (margin > 0 ? graph.Leaving : graph.Entering)[arc.Half])
            {
                var amount = margin > 0 ? graph.Send(arc.Half, int.MaxValue) : -graph.Send(graph.Halves[arc.Half].Twin, int.MaxValue);
                graph.Nodes[arc.Tail].Excess -= amount;
                graph.Nodes[arc.Head].Excess += amount;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FreezeDecidedArcs()
    {
        var kept = 0;
        foreach (var index in live.AsSpan(0, liveCount))
        {
            ref readonly var arc = ref arcs[index];
            if (MarginOf(arc) is not 0 and var margin)
            {
                Debug.Assert(!(margin > 0 ? graph.Leaving : graph.Entering)[arc.Half], "every arc agrees with its margin");
                graph.Freeze(arc.Half);
            }
            else
            {
                live[kept++] = index;
            }
        }

        liveCount = kept;
    }
}
