namespace Rankmax.Frontend;

/// <summary>Answers HEAD wherever GET is answered. Routes see a GET, and the server, which knows better, sends no body.</summary>
public static class HeadRequests
{
    /// <summary>It must come before routing.</summary>
    public static IApplicationBuilder UseHeadAsGet(this IApplicationBuilder app) =>
        app.Use((context, next) => HttpMethods.IsHead(context.Request.Method) ? AnswerAsGet(context, next) : next(context));

    /// <summary>A route whose body never ends must ask this, and stop after its headers.</summary>
    internal static bool WantsOnlyHeaders(this HttpContext context) => context.Items.ContainsKey(typeof(HeadRequests));

    private static async Task AnswerAsGet(HttpContext context, RequestDelegate next)
    {
        (context.Request.Method, context.Items[typeof(HeadRequests)]) = (HttpMethods.Get, null);
        try
        {
            await next(context);
        }
        finally
        {
            context.Request.Method = HttpMethods.Head;
        }
    }
}
