using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>A set of small numbers, whose members in a range can be visited without looking at the others.</summary>
internal readonly struct BitSet(int size)
{
    private readonly ulong[] words = new ulong[(size / 64) + 1];

    public bool this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (words[index >> 6] & (1UL << index)) != 0;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => words[index >> 6] = (words[index >> 6] & ~(1UL << index)) | ((value ? 1UL : 0) << index);
    }

    public void Clear() => Array.Clear(words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Members Between(int start, int end) => new(words, start, end);

    public struct Members(ulong[] words, int start, int end)
    {
        private int word = start >> 6;
        private ulong rest = words[start >> 6] & (ulong.MaxValue << start);

        public int Current { get; private set; }

        public readonly Members GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (rest == 0)
            {
                if (++word << 6 >= end)
                {
                    return false;
                }

                rest = words[word];
            }

            Current = (word << 6) + BitOperations.TrailingZeroCount(rest);
            rest &= rest - 1;
            return Current < end;
        }
    }
}
