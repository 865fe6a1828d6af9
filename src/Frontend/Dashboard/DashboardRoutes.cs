using System.Text;
using Orleans.Dashboard;
using Rankmax.Frontend.WebConsole;

namespace Rankmax.Frontend;

/// <summary>The Orleans dashboard, for the admin alone.</summary>
public static class DashboardRoutes
{
    /// <summary>The first would show any tenant's market, and the second streams the log, which names markets.</summary>
    private static readonly string[] Closed = [$"{Links.Dashboard}/GrainState", $"{Links.Dashboard}/Trace"];

    private static readonly string[] Pages = [$"{Links.Dashboard}/", $"{Links.Dashboard}/index.html"];

    public static WebApplication UseDashboard(this WebApplication app)
    {
        app.MapOrleansDashboard(Links.Dashboard)
            .ExcludeFromDescription()
            .RequireAuthorization(ConsoleSetup.AdminPolicy)
            .AddEndpointFilter(async (call, next) =>
            {
                var context = call.HttpContext;
                context.Response.Headers.XFrameOptions = "DENY";
                var route = ((RouteEndpoint)context.GetEndpoint()!).RoutePattern.RawText;
                return Closed.Contains(route)
                    ? throw new RefusedException(
                        RefusalKind.Forbidden, "this part of the dashboard is closed, since it would show tenants' data")
                    : Pages.Contains(route) ? await WithWayBack(call, next) : await next(call);
            });
        return app;
    }

    /// <summary>The dashboard has no setting for its menu, so its page is caught on the way out and added to.</summary>
    private static async Task<IResult> WithWayBack(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        var (request, response) = (call.HttpContext.Request, call.HttpContext.Response);
        (request.Headers.AcceptEncoding, request.Headers.IfNoneMatch) = (default, default);
        var (wire, caught) = (response.Body, new MemoryStream());
        response.Body = caught;
        try
        {
            await ((IResult)(await next(call))!).ExecuteAsync(call.HttpContext);
        }
        finally
        {
            response.Body = wire;
        }

        (response.Headers.ETag, response.Headers.CacheControl) = (default, "no-store");
        var additions = $"""<link rel="stylesheet" href="{AssetFiles.Link("dashboard.css")}"><a id="back" href="{Links.Tenants}">""";
        return caught.Length == 0 ? Results.Empty : Results.Content(
            Encoding.UTF8.GetString(caught.ToArray()).Replace("</body>", $"{additions}Back to rankmax</a></body>", StringComparison.Ordinal),
            "text/html; charset=utf-8");
    }
}
