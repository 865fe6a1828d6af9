namespace Rankmax.Frontend;

internal static class HealthRoutes
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public static void MapHealth(this IEndpointRouteBuilder app)
    {
        var health = app.MapGroup("").WithTags("Health");

        health.Get("/healthz", new("getHealth", "Whether the process is running", "Status"), _ =>
            Task.FromResult(Answers.Json(new { status = "alive" })));

        health.Get("/readyz", new("getReadiness", "Whether membership, a silo and its storage answer", "Status"), async request =>
        {
            if (request.Context.RequestServices.GetService<ClusterLink>()?.Trouble is { } trouble)
            {
                await Problems.Write(request.Context, new(RefusalKind.Unavailable, trouble));
                return Results.Empty;
            }

            var registry = request.Context.RequestServices.GetRequiredService<IGrainFactory>().GetGrain<IRegistryGrain>(0);
            if (await registry.HasAdminKey().WaitAsync(Patience))
            {
                return Answers.Json(new { status = "ready" });
            }

            await Problems.Write(request.Context, new(RefusalKind.Unavailable, "the first start has not finished"));
            return Results.Empty;
        });
    }
}
