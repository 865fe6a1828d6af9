namespace Rankmax;

/// <summary>How the engine's arrays grow with the market, and how its lists give back what one large write took.</summary>
internal static class Growth
{
    private const int LargestIdleList = 1 << 14;

    public static void Cover<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            Array.Resize(ref array, length + (length / 4) + 4);
        }
    }

    public static void Clear<T>(ref List<T> list)
    {
        if (list.Capacity > LargestIdleList)
        {
            list = [];
        }

        list.Clear();
    }
}
