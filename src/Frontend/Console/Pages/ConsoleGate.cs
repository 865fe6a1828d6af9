using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// Every request for the console passes here, so that no route can forget its sign-in, its anti-forgery token or its
/// security headers. Whatever fails is answered with a page.
/// </summary>
internal sealed partial class ConsoleGate(
    RequestDelegate next, SignInCookie cookie, IAntiforgery antiforgery, ILogger<ConsoleGate> logger)
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static ConsoleRoute? RouteOf(HttpContext context) => context.GetEndpoint()?.Metadata.GetMetadata<ConsoleRoute>();

    /// <summary>Answers with the page for a refusal, or without one for a fault of ours.</summary>
    public static async Task Explain(HttpContext context, Refusal? refusal)
    {
        context.Response.Clear();
        context.Response.StatusCode = StatusCodes.Status500InternalServerError;
        Protect(context.Response);
        await (await new Visit(context) { Refusal = refusal }.Show<ErrorPage>()).ExecuteAsync(context);
    }

    public async Task Invoke(HttpContext context)
    {
        if (RouteOf(context) is { } route)
        {
            await Serve(context, route);
            return;
        }

        var request = context.Request;
        if (request.Path.StartsWithSegments(Links.Dashboard) && HttpMethods.IsGet(request.Method)
            && request.Headers.Authorization.Count == 0)
        {
            await ServeDashboard(context);
            return;
        }

        await next(context);
        if (context.Response is { StatusCode: 404 or 405, HasStarted: false } && !request.IsForApi() && WantsPage(request))
        {
            context.Features.Set(await cookie.SignIn(context));
            await Explain(context, new(RefusalKind.Absent, "there is no page at this address"));
        }
    }

    private static bool WantsPage(HttpRequest request) =>
        request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    private static void Protect(HttpResponse response)
    {
        var headers = response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) =
            (Policy, "nosniff", "no-cache, no-store");
        headers["Referrer-Policy"] = "same-origin";
    }

    private static void AskToSignIn(HttpContext context)
    {
        var request = context.Request;
        var target = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        var comesBack = HttpMethods.IsGet(request.Method) && !new Visit(context).WantsPart && target != "/";
        context.Response.Redirect(
            Links.SignIn.With("next", comesBack ? target : null).With("ended", SignInCookie.IsSent(request) ? 1 : null));
        SignInCookie.Remove(context);
    }

    private async Task Serve(HttpContext context, ConsoleRoute route)
    {
        try
        {
            Protect(context.Response);
            var session = await cookie.SignIn(context);
            if (session is null && route.NeedsSignIn)
            {
                AskToSignIn(context);
                return;
            }

            context.Features.Set(session);
            if (HttpMethods.IsPost(context.Request.Method))
            {
                await ReadForm(context, route.BodyLimit);
            }

            await next(context);
        }
        catch (Exception failure) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var refusal = Refusals.Of(failure) ?? Refusals.Of(failure.GetBaseException());
            if (refusal is null)
            {
                LogFault(failure, context.GetEndpoint()?.DisplayName);
            }

            await Explain(context, refusal);
        }
    }

    /// <summary>
    /// A browser cannot send a bearer key, so its cookie's key stands in, and the dashboard checks that as any other.
    /// </summary>
    private async Task ServeDashboard(HttpContext context)
    {
        var session = await cookie.SignIn(context);
        if (session?.Caller.Access == Access.Admin || !WantsPage(context.Request))
        {
            context.Request.Headers.Authorization = session is null ? default : $"Bearer {cookie.KeyOf(context.Request)}";
            await next(context);
        }
        else if (session is null)
        {
            AskToSignIn(context);
        }
        else
        {
            context.Features.Set(session);
            await Explain(context, new(RefusalKind.Forbidden, "only the admin key opens the dashboard"));
        }
    }

    private async Task ReadForm(HttpContext context, int limit)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit;
        context.Features.Set<IFormFeature>(
            new FormFeature(context.Request, new() { MultipartBodyLengthLimit = limit, ValueCountLimit = 10_000 }));
        try
        {
            await context.Request.ReadFormAsync(context.RequestAborted);
            await antiforgery.ValidateRequestAsync(context);
        }
        catch (BadHttpRequestException bad) when (bad.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new RefusedException(RequestBody.TooLarge(limit) with { Field = "" });
        }
        catch (Exception failure)
            when (failure is AntiforgeryValidationException or InvalidDataException or InvalidOperationException or IOException)
        {
            throw new RefusedException(
                RefusalKind.Malformed,
                "the form is out of date, or did not come from this console. Nothing was changed. Load its page again");
        }
    }

    [LoggerMessage(LogLevel.Error, "{Route} failed.")]
    private partial void LogFault(Exception failure, string? route);
}
