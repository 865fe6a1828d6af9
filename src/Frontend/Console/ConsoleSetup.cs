using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// The web console. Each page is rendered whole from its request, and each write is a form, so a frontend remembers nothing
/// of a visitor, and any frontend can answer the next request.
/// </summary>
internal static class ConsoleSetup
{
    /// <summary>The admin key, as Bearer or by a sign-in.</summary>
    public const string AdminPolicy = "admin";

    private const string SignedInPolicy = "signed-in";
    private const string EitherScheme = "key-or-cookie";

    private static readonly PageFamily Pages = new(ErrorPage.Answer);

    public static IServiceCollection AddWebConsole(this IServiceCollection services, IdentityProvider? provider)
    {
        // Data protection would read its key ring at the start, when a frontend has not yet reached a silo.
        services.AddWithoutStarting(() => services.AddAntiforgery(Configure).AddDataProtection().SetApplicationName("rankmax"));
        services.AddOptions<KeyManagementOptions>()
            .Configure<IGrainFactory>((options, grains) => options.XmlRepository = new KeyRing(grains));
        var schemes = new AuthenticationBuilder(services)
            .AddScheme<AuthenticationSchemeOptions, CookieScheme>(CookieScheme.SchemeName, null)
            .AddPolicyScheme(EitherScheme, null, either => either.ForwardDefaultSelector = context => SchemeOf(context.Request));
        if (provider is not null)
        {
            schemes.AddProvider(provider);
        }

        services.AddAuthorizationBuilder()
            .AddPolicy(
                SignedInPolicy, policy => policy.AddAuthenticationSchemes(CookieScheme.SchemeName).RequireAuthenticatedUser())
            .AddPolicy(AdminPolicy, policy => policy.AddAuthenticationSchemes(EitherScheme).RequireAdmin());
        return services.AddSingleton(Pages).AddSingleton<SignInCookie>().AddSingleton<Notes>();
    }

    public static void MapWebConsole(this IEndpointRouteBuilder app)
    {
        app.MapGroup("").ExcludeFromDescription().MapAssets();

        var open = app.MapGroup("").ExcludeFromDescription().WithMetadata(Pages);
        open.MapSignIn();

        var console = open.MapGroup("").RequireAuthorization(SignedInPolicy);
        console.Page<SwitchedPage>(Links.Switched);
        console.MapAccounts();
        console.MapWebhookPages();
        console.MapMarketPages();
        if (app.ServiceProvider.GetRequiredService<FrontendOptions>().Provider is not null)
        {
            open.Read(Links.Provider, ProviderSignIn.Start);
            console.MapMembers();
        }
    }

    private static string SchemeOf(HttpRequest request) =>
        request.Headers.Authorization.Count == 0 && (SignInCookie.IsSent(request) || PageFamily.WantsPage(request))
            ? CookieScheme.SchemeName
            : BearerKey.SchemeName;

    private static void Configure(AntiforgeryOptions options)
    {
        (options.FormFieldName, options.Cookie.Name) = (PostForm.TokenField, "rankmax-form");
        (options.Cookie.SameSite, options.Cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        options.SuppressXFrameOptionsHeader = true;
    }
}
