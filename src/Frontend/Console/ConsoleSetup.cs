using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// The web console. Each page is rendered whole from its request, and each write is a form, so a frontend remembers nothing
/// of a visitor, and any frontend can answer the next request.
/// </summary>
internal static class ConsoleSetup
{
    public static IServiceCollection AddWebConsole(this IServiceCollection services)
    {
        // Data protection would read its key ring at the start, when a frontend has not yet reached a silo.
        services.AddWithoutStarting(() => services.AddAntiforgery(Configure).AddDataProtection().SetApplicationName("rankmax"));
        services.AddOptions<KeyManagementOptions>()
            .Configure<IGrainFactory>((options, grains) => options.XmlRepository = new KeyRing(grains));
        return services.AddSingleton<SignInCookie>();
    }

    public static void MapWebConsole(this IEndpointRouteBuilder app)
    {
        var console = app.MapGroup("").ExcludeFromDescription();
        console.MapAssets();
        console.MapSignIn();
        console.MapAccounts();
        console.MapMarketPages();
    }

    private static void Configure(AntiforgeryOptions options)
    {
        (options.FormFieldName, options.Cookie.Name) = (PostForm.TokenField, "rankmax-form");
        (options.Cookie.SameSite, options.Cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        options.SuppressXFrameOptionsHeader = true;
    }
}
