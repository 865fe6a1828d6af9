namespace Rankmax.Grains.Interfaces;

/// <summary>
/// The browsers that are signed in to the console, each under the hash of its cookie. Any silo answers, under the key 0.
/// </summary>
[Alias("rankmax.sign-in-grain")]
public interface ISignInGrain : IGrainWithIntegerKey
{
    [Alias("begin")]
    Task Begin(string cookieHash, BrowserSignIn signIn, TimeSpan life);

    /// <summary>Null once it has ended or expired.</summary>
    [Alias("find")]
    Task<BrowserSignIn?> Find(string cookieHash);

    [Alias("set-note")]
    Task SetNote(string cookieHash, string? note);

    [Alias("end")]
    Task Finish(string cookieHash);
}

/// <summary>Whom a browser signed in as: the holder of a key, or a member of a tenant.</summary>
/// <param name="KeyHash">The key's hash, or null for a member.</param>
/// <param name="Tenant">The member's tenant.</param>
/// <param name="Email">The member's address.</param>
/// <param name="Note">What the last form left for the page after it, sealed by the frontend.</param>
[GenerateSerializer, Immutable, Alias("rankmax.sign-in")]
public sealed record BrowserSignIn(
    [property: Id(0)] string? KeyHash,
    [property: Id(1)] Guid? Tenant = null,
    [property: Id(2)] string? Email = null,
    [property: Id(3)] string? Note = null);
