using Microsoft.AspNetCore.Http.HttpResults;

namespace Rankmax.Frontend.WebConsole;

internal static class SignInRoutes
{
    public static void MapSignIn(this RouteGroupBuilder console)
    {
        var open = new ConsoleRoute { NeedsSignIn = false };
        console.Page<SignInPage>(Links.SignIn).WithMetadata(open);
        console.Form<SignInPage>(Links.SignIn, SignIn).WithMetadata(open);
        console.Form<SignInPage>("/sign-out", visit =>
        {
            SignInCookie.Remove(visit.Context);
            return Task.FromResult(PageRoutes.GoTo(Links.SignIn));
        }).WithMetadata(open);
    }

    private static async Task<IResult> SignIn(Visit visit)
    {
        var session = await visit.Service<SignInCookie>().Issue(visit.Context, visit.Text("key").Trim())
            ?? throw new RefusedException(
                RefusalKind.Unauthenticated, "that key is unknown or revoked. Check that you copied all of it");
        var next = visit.Text("next");
        var isLocal = next.StartsWith('/') && RedirectHttpResult.IsLocalUrl(next) && System.Text.Ascii.IsValid(next);
        var isForAdmin = next.StartsWith(Links.Tenants, StringComparison.Ordinal)
            || next.StartsWith(Links.Dashboard, StringComparison.Ordinal);
        return PageRoutes.GoTo(isLocal && isForAdmin == (session.Caller.Access == Access.Admin) ? next : "/");
    }
}
