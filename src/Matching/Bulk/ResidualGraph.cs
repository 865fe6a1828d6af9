using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>An arc as one of its ends sees it. Its twin is the view from the other end.</summary>
/// <param name="Head">The other end.</param>
/// <param name="Kind">Twice the arc's kind, plus 1 in the view from its head. It says where to look up the cost.</param>
/// <param name="Twin">The position of the other view.</param>
/// <param name="Room">How much can flow to the other end.</param>
internal record struct Half(int Head, int Kind, int Twin, int Room)
{
    public int Room = Room;
}

/// <summary>A vertex during a solve.</summary>
internal struct Node
{
    /// <summary>Minus its price in the upper 32 bits. The lower ones estimate how many arcs away a deficit is.</summary>
    public long Height;

    /// <summary>Flow in minus flow out.</summary>
    public int Excess;

    /// <summary>Belongs to the search or the push that is under way: a distance, or the next arc to try.</summary>
    public int Note;

    public readonly int Floor => (int)(Height >> 32);
}

/// <summary>
/// A whole market's residual graph in flat arrays. Two bit sets mark the half-arcs along which flow can leave a vertex and
/// enter it, so a scan visits those alone, and freezing an arc only clears its bits. The last vertex is the hub.
/// </summary>
/// <remarks>
/// In the mirror image every arc is turned round and every excess and price negated, so that code which moves excesses forward
/// also moves deficits backward.
/// </remarks>
internal sealed class ResidualGraph
{
    private const int Lookahead = 4;
    private const int FewHalves = 16;

    private bool mirrored;

    /// <param name="nodes">The vertices, with their excesses.</param>
    /// <param name="arcs">The arcs. Each gets the position of its view from the tail.</param>
    /// <param name="kinds">How many kinds of arc there are.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ResidualGraph(Node[] nodes, Span<BulkArc> arcs, int kinds)
    {
        var (starts, halves) = (new int[nodes.Length + 2], GC.AllocateUninitializedArray<Half>(2 * arcs.Length));
        var (leaving, entering) = (new BitSet(halves.Length), new BitSet(halves.Length));
        foreach (ref readonly var arc in arcs)
        {
            starts[arc.Tail + 2]++;
            starts[arc.Head + 2]++;
        }

        for (var vertex = 2; vertex < starts.Length; vertex++)
        {
            starts[vertex] += starts[vertex - 1];
        }

        foreach (ref var arc in arcs)
        {
            var (forward, backward) = (starts[arc.Tail + 1]++, starts[arc.Head + 1]++);
            halves[forward] = new Half(arc.Head, 2 * arc.Kind, backward, arc.Room - arc.Flow);
            halves[backward] = new Half(arc.Tail, (2 * arc.Kind) + 1, forward, arc.Flow);
            leaving[forward] = entering[backward] = arc.Flow < arc.Room;
            leaving[backward] = entering[forward] = arc.Flow > 0;
            arc.Half = forward;
        }

        LiveCount = arcs.Length;
        (Nodes, Starts, Halves, Leaving, Entering, Costs) = (nodes, starts, halves, leaving, entering, new int[2 * kinds]);
    }

    public Node[] Nodes { get; }

    /// <summary>Where each vertex's half-arcs begin, and so where those of the vertex before it end.</summary>
    public int[] Starts { get; }

    public Half[] Halves { get; }

    public BitSet Leaving { get; private set; }

    public BitSet Entering { get; private set; }

    /// <summary>What a unit costs along a half-arc of each kind, at the current level.</summary>
    public int[] Costs { get; }

    /// <summary>The vertices that may have a price at the current level, in order, without the hub.</summary>
    public Scratch<int> Active { get; } = new();

    public int Hub => Nodes.Length - 1;

    public bool IsMirrored => mirrored;

    public int LiveCount { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLive(int half) => Leaving[half] || Entering[half];

    /// <summary>While one vertex of a layer is scanned, asks for the half-arcs of a later one, and for the far ends of one between.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FetchAhead(ReadOnlySpan<int> layer, int index, BitSet scanned)
    {
        if (index + (2 * Lookahead) >= layer.Length)
        {
            return;
        }

        var (far, near) = (layer[index + (2 * Lookahead)], layer[index + Lookahead]);
        for (var (half, end) = (Starts[far], Math.Min(Starts[far + 1], Starts[far] + FewHalves)); half < end; half += 4)
        {
            Cache.Fetch(in Halves[half]);
        }

        foreach (var half in scanned.Between(Starts[near], Math.Min(Starts[near + 1], Starts[near] + FewHalves)))
        {
            Cache.Fetch(in Nodes[Halves[half].Head]);
        }
    }

    /// <summary>What a unit gains along one of a vertex's half-arcs, at the current prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MarginOf(int vertex, int half) => Nodes[vertex].Floor - Nodes[Halves[half].Head].Floor - Costs[Halves[half].Kind];

    /// <summary>Fills or empties a live arc as its margin says, and returns whether any flow moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ObeyMargin(int vertex, int half)
    {
        var margin = MarginOf(vertex, half);
        if (margin == 0 || !(margin > 0 ? Leaving : Entering)[half])
        {
            return false;
        }

        var amount = margin > 0 ? Send(half, int.MaxValue) : -Send(Halves[half].Twin, int.MaxValue);
        Nodes[vertex].Excess -= amount;
        Nodes[Halves[half].Head].Excess += amount;
        return true;
    }

    /// <summary>Freezes a live arc whose margin is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FreezeIfDecided(int vertex, int half)
    {
        if (MarginOf(vertex, half) is not 0 and var margin)
        {
            Debug.Assert(!(margin > 0 ? Leaving : Entering)[half], "every arc agrees with its margin");
            Freeze(half);
        }
    }

    /// <summary>Sends up to so much along a half-arc, and returns how much. It leaves the excesses to the caller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Send(int half, int most)
    {
        ref var own = ref Halves[half];
        ref var twin = ref Halves[own.Twin];
        ref var room = ref mirrored ? ref twin.Room : ref own.Room;
        var amount = Math.Min(most, room);
        room -= amount;
        (mirrored ? ref own.Room : ref twin.Room) += amount;
        var (leaving, entering) = (Leaving, Entering);
        leaving[half] = entering[own.Twin] = room > 0;
        leaving[own.Twin] = entering[half] = true;
        return amount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Freeze(int half)
    {
        var (leaving, entering, twin) = (Leaving, Entering, Halves[half].Twin);
        leaving[half] = leaving[twin] = entering[half] = entering[twin] = false;
        LiveCount--;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mirror()
    {
        (mirrored, Leaving, Entering) = (!mirrored, Entering, Leaving);
        foreach (ref var cost in Costs.AsSpan())
        {
            cost = -cost;
        }

        foreach (var vertex in Active.Items)
        {
            ref var node = ref Nodes[vertex];
            (node.Height, node.Excess) = ((long)-node.Floor << 32, -node.Excess);
        }
    }
}
