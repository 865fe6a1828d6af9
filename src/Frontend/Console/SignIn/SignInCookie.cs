using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// A browser's sign-in: the key, encrypted. It is checked at each request as a bearer key is, so revoking the key ends the
/// sign-in. It holds the key and not its hash, so that a copy of the database is not enough to forge one.
/// </summary>
internal sealed class SignInCookie(IDataProtectionProvider protection, Authenticator authenticator)
{
    private const string Name = "rankmax";

    private static readonly TimeSpan Life = TimeSpan.FromDays(14);

    private readonly ITimeLimitedDataProtector protector = protection.CreateProtector("sign-in").ToTimeLimitedDataProtector();

    public static bool IsSent(HttpRequest request) => request.Cookies.ContainsKey(Name);

    public static void Remove(HttpContext context) => context.Response.Cookies.Delete(Name, Options(context.Request));

    /// <summary>Signs the browser in, if the key is valid.</summary>
    public async Task<Session?> Issue(HttpContext context, string key)
    {
        var session = await authenticator.SignIn(KeySecret.Hash(key));
        if (session is not null)
        {
            context.Response.Cookies.Append(Name, protector.Protect(key, Life), Options(context.Request, Life));
        }

        return session;
    }

    /// <summary>The browser's session, or null if it has no cookie, or one that is expired, forged or of a revoked key.</summary>
    public ValueTask<Session?> SignIn(HttpContext context) =>
        KeyOf(context.Request) is { } key ? authenticator.SignIn(KeySecret.Hash(key)) : default;

    /// <summary>The key with which the browser signed in. It may have been revoked since.</summary>
    public string? KeyOf(HttpRequest request)
    {
        try
        {
            return request.Cookies[Name] is { } cookie ? protector.Unprotect(cookie) : null;
        }
        catch (CryptographicException failure)
        {
            // A key ring that cannot be reached says nothing against the cookie.
            return Refusals.Of(failure.GetBaseException()) is { } outage ? throw new RefusedException(outage) : null;
        }
    }

    private static CookieOptions Options(HttpRequest request, TimeSpan? life = null) => new()
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Lax,
        Secure = request.IsHttps || request.Headers["X-Forwarded-Proto"] == "https",
        MaxAge = life,
    };
}
