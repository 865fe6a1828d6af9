using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>
/// A queue of vertices that is emptied a layer at a time. A large layer comes out in order of index, so that its arcs are read
/// in the order of memory. No vertex may be added twice to one layer.
/// </summary>
internal sealed class Layers(int size)
{
    private readonly BitSet members = new(size);
    private int[] current = new int[size];
    private int[] next = new int[size];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int vertex) => next[Count++] = vertex;

    public void Clear() => Count = 0;

    /// <summary>Takes all that was added since the last call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Take()
    {
        (current, next, var count, Count) = (next, current, Count, 0);
        if (count > 64 + (size / 256))
        {
            foreach (var vertex in current.AsSpan(0, count))
            {
                members[vertex] = true;
            }

            count = 0;
            foreach (var vertex in members.Between(0, size))
            {
                current[count++] = vertex;
            }

            members.Clear();
        }

        return current.AsSpan(0, count);
    }
}
