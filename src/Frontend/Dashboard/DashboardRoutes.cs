using Orleans.Dashboard;

namespace Rankmax.Frontend;

/// <summary>The Orleans dashboard, for the admin alone.</summary>
public static class DashboardRoutes
{
    private const string Path = "/dashboard";

    /// <summary>The first would show any tenant's market, and the second streams the log, which names markets.</summary>
    private static readonly string[] Closed = [$"{Path}/GrainState", $"{Path}/Trace"];

    public static WebApplication UseDashboard(this WebApplication app)
    {
        app.MapOrleansDashboard(Path).ExcludeFromDescription().AddEndpointFilter(async (call, next) =>
        {
            var context = call.HttpContext;
            var session = await BearerKey.SignIn(context) ?? throw new RefusedException(
                RefusalKind.Unauthenticated, "send the admin key, as \"Bearer KEY\"", "Authorization");
            if (session.Caller.Access != Access.Admin)
            {
                throw new RefusedException(RefusalKind.Forbidden, "only the admin key opens the dashboard");
            }

            context.Response.Headers.XFrameOptions = "DENY";
            return Closed.Contains(((RouteEndpoint)context.GetEndpoint()!).RoutePattern.RawText)
                ? throw new RefusedException(
                    RefusalKind.Forbidden, "this part of the dashboard is closed, since it would show tenants' data")
                : await next(call);
        });
        return app;
    }
}
