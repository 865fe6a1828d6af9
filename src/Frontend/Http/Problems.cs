using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;
using Rankmax.Formats;

namespace Rankmax.Frontend;

/// <summary>Answers every failure of the API as application/problem+json.</summary>
internal sealed partial class Problems(RequestDelegate next, ILogger<Problems> logger)
{
    public static int StatusOf(Refusal refusal) => refusal.Kind switch
    {
        RefusalKind.Malformed => StatusCodes.Status400BadRequest,
        RefusalKind.Unauthenticated => StatusCodes.Status401Unauthorized,
        RefusalKind.Forbidden => StatusCodes.Status403Forbidden,
        RefusalKind.Absent => StatusCodes.Status404NotFound,
        RefusalKind.Exists or RefusalKind.DoesNotApply => StatusCodes.Status409Conflict,
        RefusalKind.Stale => StatusCodes.Status412PreconditionFailed,
        RefusalKind.TooLarge or RefusalKind.OverQuota => StatusCodes.Status413PayloadTooLarge,
        RefusalKind.Invalid or RefusalKind.KeyReused or RefusalKind.TooCostly => StatusCodes.Status422UnprocessableEntity,
        RefusalKind.TooManyRequests => StatusCodes.Status429TooManyRequests,
        _ => StatusCodes.Status503ServiceUnavailable,
    };

    public static Task Write(HttpContext context, Refusal refusal, InputException? input = null)
    {
        refusal = ETags.Explain(refusal, context.Request);
        var status = StatusOf(refusal);
        if (refusal.Kind is RefusalKind.TooManyRequests or RefusalKind.Unavailable or RefusalKind.Busy)
        {
            context.Response.Headers.RetryAfter = "1";
        }
        else if (refusal.Kind is RefusalKind.Unauthenticated)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }

        var problem = Describe(status, JsonNamingPolicy.KebabCaseLower.ConvertName(refusal.Kind.ToString()), refusal.Message);
        if ((input?.Problems[0].Field ?? refusal.Place) is { Length: > 0 } field)
        {
            problem.Extensions["field"] = field;
        }

        if (input is not null)
        {
            problem.Extensions["problems"] = input.Problems.Select(one => one.ToString());
        }

        return Write(context, problem);
    }

    public async Task Invoke(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        try
        {
            await next(context);
            if (request.IsForApi() && response is { HasStarted: false, StatusCode: 404 or 405 })
            {
                var reason = $"no route takes {request.Method} {Ids.Quote(request.Path.Value)}; /reference lists them";
                await Write(context, Describe(response.StatusCode, "no-route", reason));
            }
        }
        catch (Exception failure)
            when (context.RequestAborted.IsCancellationRequested && failure is OperationCanceledException or IOException or RefusedException)
        {
            // The caller has gone.
        }
        catch (BadHttpRequestException bad) when (!response.HasStarted)
        {
            await Write(
                context,
                bad.StatusCode == 413 ? RequestBody.TooLarge(RequestBody.Limit) : new(RefusalKind.Malformed, bad.Message));
        }
        catch (Exception failure) when (!response.HasStarted && Refusals.Of(failure) is { } refusal)
        {
            if (refusal.Kind is RefusalKind.Unavailable)
            {
                LogUnavailable(failure.Message);
            }

            response.Clear();
            await Write(context, refusal, failure as InputException);
        }
        catch (Exception failure) when (!response.HasStarted && request.IsForApi())
        {
            LogFault(failure, context.GetEndpoint()?.DisplayName);
            response.Clear();
            await Write(
                context, Describe(StatusCodes.Status500InternalServerError, "fault", "the server failed, and its log says how"));
        }
    }

    private static ProblemDetails Describe(int status, string code, string detail) =>
        new()
        {
            Status = status,
            Title = ReasonPhrases.GetReasonPhrase(status),
            Detail = detail,
            Extensions = { ["code"] = code }
        };

    private static Task Write(HttpContext context, ProblemDetails problem)
    {
        context.Response.StatusCode = problem.Status!.Value;
        return context.Response.WriteAsJsonAsync(problem, Answers.JsonOptions, "application/problem+json");
    }

    [LoggerMessage(LogLevel.Warning, "A request was answered with 503. {Cause}")]
    private partial void LogUnavailable(string cause);

    [LoggerMessage(LogLevel.Error, "{Route} failed.")]
    private partial void LogFault(Exception failure, string? route);
}
