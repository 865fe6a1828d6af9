using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Durable storage for the console's sign-ins, on the same terms as <see cref="IMarketStore"/>.</summary>
public interface ISignInStore
{
    /// <summary>Also drops those that have expired.</summary>
    Task Add(string cookieHash, BrowserSignIn signIn, DateTimeOffset now, DateTimeOffset expires);

    Task<BrowserSignIn?> Find(string cookieHash, DateTimeOffset now);

    Task SetNote(string cookieHash, string? note);

    Task Delete(string cookieHash);
}
