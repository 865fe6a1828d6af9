using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// A browser has one sign-in, but its tabs may show pages of earlier ones. Nothing that such a page sends may act on, or read
/// from, the tenant that is signed in now.
/// </summary>
internal sealed class FormGuard(RequestDelegate next, IAntiforgery antiforgery)
{
    /// <summary>In it, the console's script repeats the <see cref="SignInCookie.StampOf"/> that its page came with.</summary>
    public const string StampHeader = "Rankmax-Sign-In";

    /// <summary>The same, in a form. It only chooses the words of a refusal, which the token has decided.</summary>
    public const string StampField = "sign-in";

    public async Task Invoke(HttpContext context)
    {
        var request = context.Request;
        if (context.GetEndpoint()?.Metadata.GetMetadata<ConsoleRoute>() is { } route)
        {
            if (request.Headers[StampHeader] is [{ Length: > 0 } stamp] && stamp != SignInCookie.StampOf(request))
            {
                context.Response.Headers[PageRoutes.GoHeader] = Links.Switched;
                context.Response.StatusCode = StatusCodes.Status409Conflict;
                return;
            }

            if (HttpMethods.IsPost(request.Method))
            {
                await ReadForm(context, route.BodyLimit);
            }
        }

        await next(context);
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
            var visit = new Visit(context);
            throw new RefusedException(
                RefusalKind.Malformed,
                visit.Text(StampField) is { Length: > 0 } stamp && stamp != visit.Stamp && visit.Caller is { } caller
                    ? SwitchedPage.Explain(caller)
                    : "the form is out of date, or did not come from this console. Nothing was changed. Load its page again");
        }
    }
}
