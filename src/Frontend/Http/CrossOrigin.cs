namespace Rankmax.Frontend;

/// <summary>
/// Lets pages of the origins that the operator names call the API. They send a key themselves, so cookies are never allowed, and
/// the console stays closed to them.
/// </summary>
internal static class CrossOrigin
{
    public static IApplicationBuilder UseCrossOrigin(this IApplicationBuilder app, IReadOnlyList<string> origins) =>
        origins.Count == 0 ? app : app.UseWhen(
            context => context.Request.IsForApi() || context.Request.Path.StartsWithSegments("/openapi"),
            api => api.UseCors(policy => policy
                .WithOrigins([.. origins])
                .AllowAnyMethod()
                .AllowAnyHeader()
                .WithExposedHeaders("ETag", "Retry-After", "Content-Disposition", "Idempotent-Replayed")
                .SetPreflightMaxAge(TimeSpan.FromHours(1))));
}
