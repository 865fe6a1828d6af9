namespace Rankmax.Frontend;

internal sealed record Health(string Status);

internal static class HealthRoutes
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public static void MapHealth(this IEndpointRouteBuilder app)
    {
        var health = app.MapGroup("").WithTags("Health");

        health.Get("/healthz", new("getHealth", "Whether the process is running", typeof(Health)), _ =>
            Task.FromResult(Answers.Json(new Health("alive"))));

        var readiness = new RouteDoc("getReadiness", "Whether membership, a silo and its storage answer", typeof(Health));
        health.Get("/readyz", readiness, async request =>
        {
            if (request.Context.RequestServices.GetService<ClusterLink>()?.Trouble is { } trouble)
            {
                await Problems.Write(request.Context, new(RefusalKind.Unavailable, trouble));
                return Results.Empty;
            }

            var registry = request.Context.RequestServices.GetRequiredService<IGrainFactory>().GetGrain<IRegistryGrain>(0);
            if (await registry.HasAdminKey().WaitAsync(Patience))
            {
                return Answers.Json(new Health("ready"));
            }

            await Problems.Write(request.Context, new(RefusalKind.Unavailable, "the first start has not finished"));
            return Results.Empty;
        });
    }
}
