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
    private const int LargestAtOnce = 16;
    private const int DigitsInAStep = 3;

    private readonly ResidualGraph graph;
    private readonly HeightSearch search;
    private readonly Pusher pusher;
    private readonly LocalLevel local;
    private readonly Meter meter;
    private readonly BitSet hasArc;
    private readonly Scratch<int>[] byKind;
    private readonly Scratch<int> weighted;

    // Each live arc as its tail sees it, and some that have frozen since the last pass.
    private readonly Scratch<(int Tail, int Half)> live;

    /// <param name="nodes">The vertices and then the hub, with the excesses that the arcs' flows leave.</param>
    /// <param name="arcs">All arcs whose flow may change. Each has room for at least one unit.</param>
    /// <param name="kinds">How many kinds of arc there are.</param>
    /// <param name="meter">Counts the work.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Circulation(Node[] nodes, Span<BulkArc> arcs, int kinds, Meter meter)
    {
        (this.meter, graph, hasArc, live) = (meter, new ResidualGraph(nodes, arcs, kinds), new BitSet(nodes.Length), new(arcs.Length));
        (search, pusher, local) = (new HeightSearch(graph, meter), new Pusher(graph, meter), new LocalLevel(graph, meter));
        var counts = new int[kinds];
        foreach (ref readonly var arc in arcs)
        {
            counts[arc.Kind]++;
        }

        (byKind, weighted) = (Array.ConvertAll(counts, count => new Scratch<int>(count)), new(arcs.Length));
        foreach (ref readonly var arc in arcs)
        {
            live.Add((arc.Tail, arc.Half));
            byKind[arc.Kind].Add(arc.Half);
        }
    }

    /// <summary>The vertices that may have a price at the latest level. Any other has the price 0 there.</summary>
    public ReadOnlySpan<int> Priced => graph.Active.Items;

    public int PriceOf(int vertex) => -graph.Nodes[vertex].Floor;

    public bool IsFull(in BulkArc arc) => graph.Halves[arc.Half].Room == 0;

    /// <summary>Makes the next level best, at which these kinds have a weight. The flow must be balanced.</summary>
    public void Maximise(ReadOnlySpan<(int Kind, int Weight)> weights)
    {
        ForgetPrices();
        SetCosts(weights, 1);
        if (AllAgree(weights))
        {
            foreach (var half in weighted)
            {
                graph.Freeze(half);
            }
        }
        else if (!local.TrySettle(weighted.Items))
        {
            MaximiseEverywhere(weights);
        }

        Array.ForEach([.. weights], weight => graph.Costs.AsSpan(2 * weight.Kind, 2).Clear());
    }

    /// <summary>Balances the flow, so that it is the heaviest at one level, whatever the excesses.</summary>
    /// <remarks>
    /// A round moves prices by a few units, so large weights are taken a few binary digits at a time, from the top.
    /// This is cost scaling: the prices of one step, multiplied, are nearly right for the next.
    /// </remarks>
    public void MaximiseEverywhere(ReadOnlySpan<(int Kind, int Weight)> weights)
    {
        var (largest, digits) = (0, 0);
        foreach (var (_, weight) in weights)
        {
            largest = Math.Max(largest, Math.Abs(weight));
        }

        while (largest >> digits > LargestAtOnce)
        {
            digits += DigitsInAStep;
        }

        ForgetPrices();
        SetCosts(weights, 1 << digits);
        Start();
        RemoveImbalances();
        while (digits > 0)
        {
            digits -= DigitsInAStep;
            SetCosts(weights, 1 << digits);
            foreach (var vertex in graph.Active.Items)
            {
                graph.Nodes[vertex].Height = (long)graph.Nodes[vertex].Floor << (32 + DigitsInAStep);
            }

            RemoveImbalances();
        }

        FreezeDecidedArcs();
    }

    private void RemoveImbalances()
    {
        ObeyMargins();
        for (var idle = 0; idle < 2 || graph.IsMirrored; graph.Mirror())
        {
            idle = search.Run() ? 0 : idle + 1;
            if (idle == 0)
            {
                pusher.Run(graph.LiveCount);
            }
        }
    }

    private void SetCosts(ReadOnlySpan<(int Kind, int Weight)> weights, int unit)
    {
        foreach (var (kind, weight) in weights)
        {
            (graph.Costs[2 * kind], graph.Costs[(2 * kind) + 1]) = (-weight / unit, weight / unit);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ForgetPrices()
    {
        foreach (var vertex in graph.Active.Items)
        {
            graph.Nodes[vertex].Height = 0;
        }

        graph.Active.Count = 0;
    }

    // Lists the weighted live arcs. If each is as full or as empty as its weight asks, the level needs no prices.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AllAgree(ReadOnlySpan<(int Kind, int Weight)> weights)
    {
        var agree = true;
        weighted.Count = 0;
        foreach (var (kind, weight) in weights)
        {
            foreach (var half in byKind[kind].Items)
            {
                if (graph.IsLive(half))
                {
                    weighted.Add(half);
                    agree &= !(weight > 0 ? graph.Leaving : graph.Entering)[half];
                }
            }
        }

        return agree;
    }

    // Any prices will do for a start. Each applicant starts level with their best free edge, so they neither take every post on
    // the list at once nor are far from all. The edges of one applicant lie together.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start()
    {
        var (nodes, kept, priced) = (graph.Nodes, 0, -1);
        hasArc.Clear();
        foreach (var (tail, half) in live.Items)
        {
            if (graph.IsLive(half))
            {
                var (head, cost) = (graph.Halves[half].Head, graph.Costs[graph.Halves[half].Kind]);
                (live[kept++], hasArc[tail], hasArc[head]) = ((tail, half), true, true);
                if (tail != graph.Hub && head != graph.Hub && graph.Leaving[half])
                {
                    (nodes[tail].Height, priced) = (Math.Min(tail == priced ? nodes[tail].Height : long.MaxValue, (long)cost << 32), tail);
                }
            }
        }

        live.Count = kept;
        meter.ArcsRead += kept;
        foreach (var vertex in hasArc.Between(0, graph.Hub))
        {
            graph.Active.Add(vertex);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ObeyMargins()
    {
        foreach (var (tail, half) in live.Items)
        {
            graph.ObeyMargin(tail, half);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FreezeDecidedArcs()
    {
        foreach (var (tail, half) in live.Items)
        {
            graph.FreezeIfDecided(tail, half);
        }
    }
}
