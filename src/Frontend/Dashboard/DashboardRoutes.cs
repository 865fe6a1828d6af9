using Orleans.Dashboard;
using Rankmax.Frontend.WebConsole;

namespace Rankmax.Frontend;

/// <summary>The Orleans dashboard, for the admin alone.</summary>
public static class DashboardRoutes
{
    /// <summary>The first would show any tenant's market, and the second streams the log, which names markets.</summary>
    private static readonly string[] Closed = [$"{Links.Dashboard}/GrainState", $"{Links.Dashboard}/Trace"];

    public static WebApplication UseDashboard(this WebApplication app)
    {
        app.MapOrleansDashboard(Links.Dashboard)
            .ExcludeFromDescription()
            .RequireAuthorization(ConsoleSetup.AdminPolicy)
            .AddEndpointFilter(async (call, next) =>
            {
                var context = call.HttpContext;
                context.Response.Headers.XFrameOptions = "DENY";
                return Closed.Contains(((RouteEndpoint)context.GetEndpoint()!).RoutePattern.RawText)
                    ? throw new RefusedException(
                        RefusalKind.Forbidden, "this part of the dashboard is closed, since it would show tenants' data")
                    : await next(call);
            });
        return app;
    }
}
