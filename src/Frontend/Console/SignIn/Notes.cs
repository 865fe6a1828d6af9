using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;

namespace Rankmax.Frontend.WebConsole;

/// <summary>What a form has to say, on the page that it leads to.</summary>
/// <param name="Text">What was done.</param>
/// <param name="Secret">A key or the like, to be copied.</param>
public sealed record Note(string Text, string? Secret = null);

/// <summary>
/// Carries a note over a redirect, by way of the stored sign-in, so that it is in no address and no cookie, and is shown once.
/// It is sealed under the browser's cookie, which the server does not keep.
/// </summary>
internal sealed class Notes(IGrainFactory grains, IDataProtectionProvider protection)
{
    private static readonly TimeSpan Life = TimeSpan.FromMinutes(10);

    public Task Leave(HttpContext context, string link, Note note)
    {
        var path = Uri.UnescapeDataString(link.Split('?', '#')[0]);
        return Store(context, Protector(context, path).Protect(JsonSerializer.Serialize(note), Life));
    }

    /// <summary>The note that was left for this page, if any.</summary>
    public async Task<Note?> Take(HttpContext context)
    {
        if (context.Features.Get<BrowserSignIn>()?.Note is not { } sealedNote)
        {
            return null;
        }

        try
        {
            var note = Protector(context, Uri.UnescapeDataString(context.Request.Path.Value!)).Unprotect(sealedNote);
            await Store(context, null);
            return JsonSerializer.Deserialize<Note>(note);
        }
        catch (CryptographicException)
        {
            // It is for another page, or too old.
            return null;
        }
    }

    private Task Store(HttpContext context, string? note) =>
        grains.GetGrain<ISignInGrain>(0).SetNote(KeySecret.Hash(SignInCookie.SecretOf(context.Request)!), note);

    private ITimeLimitedDataProtector Protector(HttpContext context, string path) =>
        protection.CreateProtector("note", SignInCookie.SecretOf(context.Request)!, path).ToTimeLimitedDataProtector();
}
