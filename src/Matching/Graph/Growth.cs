using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>How the engine's arrays grow with the market: in small steps, since markets mostly keep their size.</summary>
internal static class Growth
{
    public static int WithSpare(int length) => length + (length / 16) + 8;

    /// <summary>Makes an array at least so long, with some to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Cover<T>(ref T[] array, int length) => Match(ref array, array.Length < length ? WithSpare(length) : 0);

    /// <summary>Makes an array as long as another, which has the spare already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Match<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            Array.Resize(ref array, length);
        }
    }
}
