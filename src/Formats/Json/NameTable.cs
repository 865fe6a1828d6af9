using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace Rankmax.Formats.Json;

/// <summary>One string for each distinct name in a document, found by its UTF-8 without decoding it.</summary>
/// <remarks>
/// Among many posts, a look-up costs what its cache misses cost. A dictionary has three: bucket, entry and string. Here a short
/// name is its own key and has one, and a long name has two. At most half the slots are used, so every search ends.
/// </remarks>
internal sealed class NameTable
{
    private const int LongestInKey = 7;
    private const ulong Hashed = 1UL << 63;

    // Unknown to whoever wrote the document, so that they cannot make names collide.
    private static readonly ulong Spread = ((ulong)Random.Shared.NextInt64() << 1) | 1;

    private Slot[] _slots = new Slot[32];
    private int _count;

    /// <summary>The slot of a name, which is valid until the next call. A null reference if the bytes are not UTF-8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ref Slot Find(ReadOnlySpan<byte> name)
    {
        var key = KeyOf(name);
        for (var i = Home(key); _slots[i].Key != 0; i = (i + 1) & (_slots.Length - 1))
        {
            if (_slots[i].Key == key && (key < Hashed || Spells(name, _slots[i].Name)))
            {
                return ref _slots[i];
            }
        }

        return ref Utf8.IsValid(name)
            ? ref Add(new Slot { Key = key, Name = Encoding.UTF8.GetString(name), Number = _count + 1 })
            : ref Unsafe.NullRef<Slot>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong KeyOf(ReadOnlySpan<byte> name)
    {
        if (name.Length > LongestInKey)
        {
            var hash = default(HashCode);
            hash.AddBytes(name);
            return Hashed | (uint)hash.ToHashCode();
        }

        // The leading 1 tells lengths apart, and keeps 0 free for an empty slot.
        var key = 1UL;
        foreach (var unit in name)
        {
            key = (key << 8) | unit;
        }

        return key;
    }

    private static bool Spells(ReadOnlySpan<byte> utf8, string name) =>
        Ascii.Equals(utf8, name) || (Utf8.IsValid(utf8) && Encoding.UTF8.GetString(utf8) == name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(ulong key)
    {
        var mixed = key * Spread;
        return (int)(((mixed ^ (mixed >> 32)) * Spread) >> (64 - BitOperations.Log2((uint)_slots.Length)));
    }

    private ref Slot Add(Slot slot)
    {
        if (++_count > _slots.Length / 2)
        {
            var old = _slots;
            _slots = new Slot[old.Length * 2];
            foreach (var used in old.Where(each => each.Key != 0))
            {
                Place(used);
            }
        }

        return ref Place(slot);
    }

    private ref Slot Place(Slot slot)
    {
        var i = Home(slot.Key);
        while (_slots[i].Key != 0)
        {
            i = (i + 1) & (_slots.Length - 1);
        }

        _slots[i] = slot;
        return ref _slots[i];
    }

    internal struct Slot
    {
        public ulong Key;
        public string Name;

        /// <summary>The names are numbered from 1 as they first appear.</summary>
        public int Number;

        /// <summary>The last list that held the name, so that a repeated key costs no second look-up.</summary>
        public int List;
    }
}
