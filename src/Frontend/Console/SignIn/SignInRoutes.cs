using Microsoft.AspNetCore.Http.HttpResults;

namespace Rankmax.Frontend.WebConsole;

/// <summary>These routes know nobody, so no tenant's quota and no earlier sign-in can stand in their way.</summary>
internal static class SignInRoutes
{
    private static readonly TimeSpan Life = TimeSpan.FromDays(14);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    public static void MapSignIn(this RouteGroupBuilder open)
    {
        open.Page<SignInPage>(Links.SignIn);
        open.Form<SignInPage>(Links.SignIn, SignIn);
        open.MapPost(Links.SignOut, SignOut);
    }

    /// <summary>The page that was asked for, if it is ours and suits whoever signed in, or else the start.</summary>
    public static string Onward(string? next, Access access)
    {
        var isLocal = next is ['/', ..] && RedirectHttpResult.IsLocalUrl(next) && System.Text.Ascii.IsValid(next);
        return isLocal && IsForAdmin(next!) == (access == Access.Admin) ? next! : "/";
    }

    private static bool IsForAdmin(string link) =>
        link.StartsWith(Links.Tenants, StringComparison.Ordinal) || link.StartsWith(Links.Dashboard, StringComparison.Ordinal);

    private static async Task<IResult> SignIn(Visit visit)
    {
        var keyHash = KeySecret.Hash(visit.Text("key").Trim());
        var session = await visit.Service<Authenticator>().SignIn(keyHash) ?? throw new RefusedException(
            RefusalKind.Unauthenticated, "that key is unknown or revoked. Check that you copied all of it", "key");
        await visit.Service<SignInCookie>().Begin(visit.Context, new(keyHash), Life);
        return PageRoutes.GoTo(Onward(visit.Text("next"), session.Caller.Access));
    }

    /// <summary>It takes no token, which an old tab would lack. A form on another site comes without the cookie.</summary>
    private static async Task SignOut(HttpContext context)
    {
        // The provider still remembers a member, and would let the next person at this computer in as them.
        var link = Links.SignIn.With(ProviderSignIn.Again, new Visit(context).HasMembers ? 1 : null);
        if (SignInCookie.IsSent(context.Request))
        {
            SignInCookie.Remove(context);
            try
            {
                await context.RequestServices.GetRequiredService<SignInCookie>().End(context.Request).WaitAsync(Patience);
            }
            catch (Exception failure) when (Refusals.Of(failure) is not null)
            {
                link = link.With("unrecorded", 1);
            }
        }

        await PageRoutes.GoTo(link).ExecuteAsync(context);
    }
}
