namespace Rankmax.Frontend;

/// <summary>
/// Turns keys into sessions. It remembers an answer for two seconds, which is how long a revoked key lives on elsewhere.
/// </summary>
public sealed class Authenticator(IGrainFactory grains, Workers workers, FrontendOptions options) : IDisposable
{
    private static readonly Caller Admin = new("admin", Access.Admin, null);

    private readonly RecentLookUps<Caller?> recent = new(keyHash => grains.GetGrain<IRegistryGrain>(0).FindHolder(keyHash));
    private readonly string? configuredAdminHash = options.AdminKey is { } key ? KeySecret.Hash(key) : null;

    /// <summary>A session for whoever runs the server, who needs no key.</summary>
    public Session Operator => new(Admin, grains, workers, this);

    internal LargeWork LargeWork { get; } = new();

    /// <summary>
    /// The session of the key with this <see cref="KeySecret.Hash"/>, or null if the key is unknown, expired or revoked.
    /// </summary>
    public async ValueTask<Session?> SignIn(string keyHash)
    {
        if (keyHash == configuredAdminHash)
        {
            return Operator;
        }

        // A configured admin key takes the place of the stored one.
        return await recent.Find(keyHash) is { } caller && !caller.HasExpired(DateTimeOffset.UtcNow)
            && (caller.Access != Access.Admin || configuredAdminHash is null)
            ? new(caller, grains, workers, this)
            : null;
    }

    /// <summary>The session of a member, or null if they were removed. It is never remembered.</summary>
    public async Task<Session?> SignIn(Guid tenant, string email) =>
        await grains.GetGrain<IMemberGrain>(0).FindCaller(tenant, email) is { } caller ? new(caller, grains, workers, this) : null;

    /// <summary>Makes a change to keys or quotas count at once on this frontend.</summary>
    public void Forget() => recent.Clear();

    public void Dispose()
    {
        recent.Dispose();
        LargeWork.Dispose();
    }
}
