namespace Rankmax.Grains.Interfaces;

/// <summary>
/// The first release knows no limits, and its processes may still run during an upgrade. So a limited key is stored under a
/// marked hash, which its frontends never ask for.
/// </summary>
public static class LimitedKeys
{
    private const string Mark = "limited:";

    public static string StoredHash(ApiKey key, string keyHash) =>
        key is { Markets: null, Expires: null } ? keyHash : Mark + keyHash;

    /// <summary>The holder of a key of any kind, expired or not.</summary>
    public static async Task<Caller?> FindHolder(this IRegistryGrain registry, string keyHash) =>
        await registry.FindCaller(keyHash) ?? await registry.FindCaller(Mark + keyHash) switch
        {
            // A silo of the first release finds the key, and leaves its limits out.
            { IsLimited: false } => throw new RefusedException(RefusalKind.Unavailable, "a silo is too old for this key"),
            var limited => limited,
        };
}
