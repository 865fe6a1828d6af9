using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Rankmax;

/// <summary>In a large market a search mostly waits for memory. Asking early for what it will read lets those waits overlap.</summary>
internal static class Cache
{
    /// <summary>How many short steps ahead to ask.</summary>
    public const int Lookahead = 8;

    /// <summary>Only a hint. It changes no result, even if the value has moved by the time that it is read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Fetch<T>(ref readonly T value)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(in value));
        }
    }
}
