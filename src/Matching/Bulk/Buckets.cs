using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>Dijkstra's queue for whole distances, many of which are the same: one list of vertices for each distance.</summary>
internal sealed class Buckets
{
    private const int Recent = 64;

    private readonly SortedDictionary<int, Scratch<int>> byDistance = [];
    private readonly Stack<Scratch<int>> spare = new();

    // The distances in use are mostly close together, so their last bits nearly always find their lists.
    private readonly (int Distance, Scratch<int>? Vertices)[] recent = new (int, Scratch<int>?)[Recent];

    public void Clear()
    {
        foreach (var bucket in byDistance.Values)
        {
            spare.Push(bucket);
        }

        byDistance.Clear();
        Array.Clear(recent);
    }

    /// <summary>The distance must be beyond the one that was taken last, and above 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int vertex, int distance)
    {
        ref var known = ref recent[distance & (Recent - 1)];
        if (known.Distance != distance)
        {
            known = (distance, At(distance));
        }

        known.Vertices!.Add(vertex);
    }

    /// <summary>The next <see cref="Add"/> makes the span stale.</summary>
    public ReadOnlySpan<int> TakeNearest(out int distance)
    {
        (distance, var bucket) = byDistance.Count > 0
            ? byDistance.First()
            : throw new UnreachableException("A balanced flow exists, so every excess has a way out.");
        byDistance.Remove(distance);
        spare.Push(bucket);
        return bucket.Items;
    }

    private Scratch<int> At(int distance)
    {
        if (!byDistance.TryGetValue(distance, out var bucket))
        {
            byDistance[distance] = bucket = spare.TryPop(out var used) ? used : new Scratch<int>();
            bucket.Count = 0;
        }

        return bucket;
    }
}
