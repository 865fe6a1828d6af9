using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>
/// Finds vertices by id, with linear probing. It holds only their indexes and a few bits of each hash, which takes a quarter of a
/// dictionary's space. With short lists, a dictionary would be an eighth of the whole market.
/// </summary>
internal sealed class IdIndex(VertexIds ids)
{
    // An empty slot is 0. Any other has its vertex plus 1 in the low 26 bits, and the top 6 bits of the id's hash above them.
    // Comparing those first spares most comparisons of ids.
    private const int VertexMask = (1 << 26) - 1;

    private int[] slots = new int[4];
    private int count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(string id) => VertexAt(SlotOf(id, id.GetHashCode()));

    /// <summary>
    /// Finds many ids at once. A look-up waits for memory three times: for the id, its slot and the vertex's id. So
    /// each step is taken for all of them before the next, and the waits overlap. Reading its length fetches an id.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindAll(ReadOnlySpan<string?> wanted, Span<int> found)
    {
        for (var index = 0; index < wanted.Length; index++)
        {
            found[index] = wanted[index]?.Length ?? 0;
        }

        for (var index = 0; index < wanted.Length; index++)
        {
            found[index] = found[index] == 0 ? 0 : wanted[index]!.GetHashCode();
        }

        foreach (ref var hash in found)
        {
            var at = Home(hash);
            while (slots[at] != 0 && ((slots[at] ^ hash) & ~VertexMask) != 0)
            {
                at = Next(at);
            }

            hash = VertexAt(at);
        }

        for (var index = 0; index < wanted.Length; index++)
        {
            if (wanted[index] is { } id && (found[index] == VertexIds.Unknown || ids[found[index]] != id))
            {
                found[index] = Find(id);
            }
        }
    }

    /// <summary>Makes room for so many vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(int vertices)
    {
        if (4L * vertices > 3L * slots.Length)
        {
            (var old, slots) = (slots, new int[(vertices * 7 / 4) + 4]);
            foreach (var slot in old)
            {
                Place(slot);
            }
        }
    }

    /// <summary>Adds a vertex, unless another has its id.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(int vertex)
    {
        Reserve(count + 1);
        var hash = ids[vertex].GetHashCode();
        ref var slot = ref slots[SlotOf(ids[vertex], hash)];
        if (slot != 0)
        {
            return false;
        }

        (slot, count) = ((hash & ~VertexMask) | (vertex + 1), count + 1);
        return true;
    }

    public void Remove(int vertex)
    {
        var at = Home(ids[vertex].GetHashCode());
        while (VertexAt(at) != vertex)
        {
            at = Next(at);
        }

        // A search ends at a gap, so those behind it are placed again.
        (slots[at], count) = (0, count - 1);
        for (at = Next(at); slots[at] is not 0 and var slot; at = Next(at))
        {
            slots[at] = 0;
            Place(slot);
        }
    }

    // The slot that has this id, or else the empty one where it belongs.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(string id, int hash)
    {
        var at = Home(hash);
        while (slots[at] != 0 && (((slots[at] ^ hash) & ~VertexMask) != 0 || ids[VertexAt(at)] != id))
        {
            at = Next(at);
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int slot)
    {
        if (slot == 0)
        {
            return;
        }

        var hash = ids[(slot & VertexMask) - 1].GetHashCode();
        var at = Home(hash);
        while (slots[at] != 0)
        {
            at = Next(at);
        }

        slots[at] = (hash & ~VertexMask) | (slot & VertexMask);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int VertexAt(int at) => (slots[at] & VertexMask) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(int hash) => (int)((long)(hash & VertexMask) * slots.Length / (VertexMask + 1L));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Next(int at) => at + 1 == slots.Length ? 0 : at + 1;
}
