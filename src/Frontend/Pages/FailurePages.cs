using Microsoft.Extensions.Logging;

namespace Rankmax.Frontend;

/// <summary>Answers a browser's failed request with a page. All other failures go on to <see cref="Problems"/>.</summary>
internal sealed partial class FailurePages(RequestDelegate next, ILogger<FailurePages> logger)
{
    public async Task Invoke(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { StatusCode: 404 or 405, HasStarted: false } && PageFamily.WantsPage(context.Request))
            {
                await PageFamily.Refuse(context, new(RefusalKind.Absent, "there is no page at this address"));
            }
        }
        catch (Exception failure) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested
            && PageFamily.ForFailureOf(context) is { } family)
        {
            var refusal = Refusals.Of(failure) ?? Refusals.Of(failure.GetBaseException());
            if (refusal is null)
            {
                LogFault(failure, context.GetEndpoint()?.DisplayName);
            }

            await family.Fail(context, refusal);
        }
    }

    [LoggerMessage(LogLevel.Error, "{Route} failed.")]
    private partial void LogFault(Exception failure, string? route);
}
