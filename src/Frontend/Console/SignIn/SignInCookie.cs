using System.Security.Cryptography;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// A browser's sign-in. Its cookie is a random number and nothing else. Storage has the hash of that, and is asked at each
/// request, so a sign-in ends at once on every frontend, and a copy of the database is not enough to forge one.
/// </summary>
internal sealed class SignInCookie(IGrainFactory grains, Authenticator authenticator)
{
    private const string Name = "rankmax";

    private ISignInGrain Stored => grains.GetGrain<ISignInGrain>(0);

    public static bool IsSent(HttpRequest request) => SecretOf(request) is not null;

    public static string? SecretOf(HttpRequest request) => request.Cookies[Name];

    /// <summary>Tells one sign-in from another, and opens nothing. So a page may show it.</summary>
    public static string? StampOf(HttpRequest request) => SecretOf(request) is { } secret ? KeySecret.Hash(secret)[..32] : null;

    public static void Remove(HttpContext context) => context.Response.Cookies.Delete(Name, Options(context.Request));

    /// <summary>Signs the browser in, in place of whoever was.</summary>
    public async Task Begin(HttpContext context, BrowserSignIn signIn, TimeSpan life)
    {
        var secret = RandomNumberGenerator.GetHexString(64, lowercase: true);
        await End(context.Request);
        await Stored.Begin(KeySecret.Hash(secret), signIn, life);
        context.Response.Cookies.Append(Name, secret, Options(context.Request, life));
    }

    /// <summary>Makes the request's cookie, and any copy of it, worthless.</summary>
    public Task End(HttpRequest request) =>
        SecretOf(request) is { } secret ? Stored.Finish(KeySecret.Hash(secret)) : Task.CompletedTask;

    /// <summary>The browser's session as it is now, or null if it never signed in, or that, its key or its membership has ended.</summary>
    public async Task<Session?> SignIn(HttpContext context)
    {
        var signIn = SecretOf(context.Request) is { } secret ? await Stored.Find(KeySecret.Hash(secret)) : null;
        context.Features.Set(signIn);
        return signIn switch
        {
            { KeyHash: { } keyHash } => await authenticator.SignIn(keyHash),
            { Tenant: { } tenant, Email: { } email } => await authenticator.SignIn(tenant, email),
            _ => null,
        };
    }

    private static CookieOptions Options(HttpRequest request, TimeSpan? life = null) =>
        new() { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = request.IsHttps, MaxAge = life };
}
