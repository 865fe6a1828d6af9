using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>A list for the work of one write. Ordinary writes reuse its space, and a large one gives back what it took.</summary>
internal sealed class Scratch<T>(int space = 0)
    where T : unmanaged
{
    private const int LargestIdle = 1 << 14;

    private T[] items = space == 0 ? [] : GC.AllocateUninitializedArray<T>(space);

    /// <summary>Lowering it drops the last items.</summary>
    public int Count { get; set; }

    public Span<T> Items => items.AsSpan(0, Count);

    public ref T this[int index] => ref items[index];

    public Span<T>.Enumerator GetEnumerator() => Items.GetEnumerator();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == items.Length)
        {
            Grow();
        }

        items[Count++] = item;
    }

    public void AddRange(ReadOnlySpan<T> more)
    {
        foreach (var item in more)
        {
            Add(item);
        }
    }

    /// <summary>Empties the list between writes.</summary>
    public void Release()
    {
        Count = 0;
        if (items.Length > LargestIdle)
        {
            items = [];
        }
    }

    // A large write pays for each page that it touches and for no other, so few large steps cost least.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        var larger = GC.AllocateUninitializedArray<T>(Math.Max(4, Count * (Count is >= LargestIdle and < 1 << 22 ? 4 : 2)));
        items.CopyTo(larger, 0);
        items = larger;
    }
}
