using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>Where one vertex's links lie in the store.</summary>
internal struct Block
{
    public int Start;
    public int Count;
    public int Space;
}

/// <summary>
/// Every vertex's sorted links, in one array. Blocks come in sizes 2, 3, 4, 6, 8, 12, ... and are reused, so a market in a
/// steady state allocates nothing.
/// </summary>
/// <remarks>
/// An edit shifts the links behind it, which is one fast copy. In return the order depends on nothing but the market and its
/// matching, so a preview, the write that follows it, and the same write after a reload all choose the same pairs.
/// </remarks>
internal sealed class LinkStore
{
    private const int NoBlock = -1;

    // The first unused block of each size. Its first link holds the start of the next.
    private readonly int[] unused = [.. Enumerable.Repeat(NoBlock, 64)];
    private Link[] links = [];
    private int end;

    /// <summary>How many links all edits so far have shifted.</summary>
    public long Shifted { get; private set; }

    public Span<Link> this[in Block block] => links.AsSpan(block.Start, block.Count);

    /// <summary>The size of the smallest block that holds so many links.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SpaceFor(int count)
    {
        if (count <= 2)
        {
            return count == 0 ? 0 : 2;
        }

        var step = 1 << (BitOperations.Log2((uint)count - 1) - 1);
        return (count + step - 1) & -step;
    }

    /// <summary>How many of the sorted links come before the given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountBefore(ReadOnlySpan<Link> sorted, Link link)
    {
        var (low, length) = (0, sorted.Length);
        while (length > 16)
        {
            var half = length / 2;
            low += sorted[low + half].Bits < link.Bits ? half : 0;
            length -= half;
        }

        while (low < sorted.Length && sorted[low].Bits < link.Bits)
        {
            low++;
        }

        return low;
    }

    /// <summary>Lists mostly come in order, which is quicker to see than to sort.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Sort(Span<Link> links)
    {
        for (var index = 1; index < links.Length; index++)
        {
            if (links[index].Bits < links[index - 1].Bits)
            {
                MemoryMarshal.Cast<Link, long>(links).Sort();
                return;
            }
        }
    }

    /// <summary>Makes room for blocks of this total size, with some to spare.</summary>
    public void Reserve(int space)
    {
        if (end + space > links.Length)
        {
            var larger = GC.AllocateUninitializedArray<Link>(Growth.WithSpare(end + space));
            links.AsSpan(0, end).CopyTo(larger);
            links = larger;
        }
    }

    /// <summary>Gives a block the right size for so many links, and forgets those that it had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset(ref Block block, int count)
    {
        block.Count = 0;
        if (block.Space != SpaceFor(count))
        {
            Move(ref block, SpaceFor(count));
        }
    }

    /// <summary>Says that a link will soon be appended to a block that has room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FetchEnd(in Block block) => Cache.Fetch(in links[block.Start + block.Count]);

    /// <summary>Adds a link at the end of a block that has room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ref Block block, Link link) => links[block.Start + block.Count++] = link;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(ref Block block, Link link)
    {
        if (block.Count == block.Space)
        {
            Move(ref block, SpaceFor(block.Count + 1));
        }

        var at = CountBefore(this[block], link);
        block.Count++;
        var sorted = this[block];
        Shift(sorted[at..^1], sorted[(at + 1)..]);
        sorted[at] = link;
    }

    public void Remove(ref Block block, Link link)
    {
        var sorted = this[block];
        var at = CountBefore(sorted, link);
        Debug.Assert(sorted[at] == link, "only a link that exists is removed");
        Shift(sorted[(at + 1)..], sorted[at..]);
        if (--block.Count <= block.Space / 8)
        {
            Move(ref block, SpaceFor(2 * block.Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(in Block block, Link old, Link link)
    {
        var sorted = this[block];
        var from = CountBefore(sorted, old);
        var to = CountBefore(sorted, link);
        Debug.Assert(sorted[from] == old, "only a link that exists is replaced");
        if (to > from)
        {
            Shift(sorted[(from + 1)..to--], sorted[from..]);
        }
        else
        {
            Shift(sorted[to..from], sorted[(to + 1)..]);
        }

        sorted[to] = link;
    }

    private static int SizeIndex(int space) => (2 * BitOperations.Log2((uint)space)) + (BitOperations.IsPow2(space) ? 0 : 1);

    private void Shift(Span<Link> from, Span<Link> to)
    {
        from.CopyTo(to);
        Shifted += from.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(ref Block block, int space)
    {
        var start = space == 0 ? 0 : Take(space);
        this[block].CopyTo(links.AsSpan(start));
        if (block.Space > 0)
        {
            links[block.Start] = new Link(unused[SizeIndex(block.Space)]);
            unused[SizeIndex(block.Space)] = block.Start;
        }

        (block.Start, block.Space) = (start, space);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Take(int space)
    {
        var start = unused[SizeIndex(space)];
        if (start != NoBlock)
        {
            unused[SizeIndex(space)] = (int)links[start].Bits;
            return start;
        }

        if (end + space > links.Length)
        {
            Reserve(space);
        }

        end += space;
        return end - space;
    }
}
