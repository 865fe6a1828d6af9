namespace Rankmax.Grains;

internal static class StoredTime
{
    /// <summary>Storage keeps milliseconds, and a time should read the same when it is made as when it is listed.</summary>
    public static DateTimeOffset ToStoredPrecision(this DateTimeOffset time) =>
        DateTimeOffset.FromUnixTimeMilliseconds(time.ToUnixTimeMilliseconds());
}
