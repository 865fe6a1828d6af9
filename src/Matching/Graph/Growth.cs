namespace Rankmax;

/// <summary>How the engine's arrays grow with the market: in small steps, since markets mostly keep their size.</summary>
internal static class Growth
{
    public static int WithSpare(int length) => length + (length / 16) + 8;

    public static void Cover<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            Array.Resize(ref array, WithSpare(length));
        }
    }
}
