using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging;

namespace Rankmax.Frontend.WebConsole;

/// <summary>Marks a route as the console's, and says what <see cref="FormGuard"/> asks of a request for it.</summary>
internal sealed record ConsoleRoute : IWaitingRoute
{
    public int BodyLimit { get; init; } = 1 << 20;

    public bool Waits { get; init; }
}

/// <summary>Joins routes to components.</summary>
internal static class PageRoutes
{
    /// <summary>Sends the console's script to another page, where a redirect would only be followed unseen.</summary>
    public const string GoHeader = "Rankmax-Go";

    public static IEndpointConventionBuilder Page<TPage>(this RouteGroupBuilder routes, string pattern)
        where TPage : ConsolePart => routes.Read(pattern, visit => visit.Show<TPage>());

    public static IEndpointConventionBuilder Read(
        this RouteGroupBuilder routes, string pattern, Func<Visit, Task<IResult>> answer) =>
        routes.MapGet(pattern, Handler(answer)).WithMetadata(new ConsoleRoute());

    /// <summary>Takes a form. If it is refused, its page comes back with the reason and with what was filled in.</summary>
    public static IEndpointConventionBuilder Form<TPage>(
        this RouteGroupBuilder routes, string pattern, Func<Visit, Task<IResult>> act)
        where TPage : ConsolePart => routes.MapPost(pattern, Handler(async visit =>
        {
            try
            {
                return await act(visit);
            }
            catch (Exception failure) when (Refusals.Of(failure) is { } refusal)
            {
                visit.Refusal = refusal;
                return await visit.Show<TPage>();
            }
        })).WithMetadata(new ConsoleRoute());

    public static IResult GoTo(string link) => Results.LocalRedirect(link);

    /// <summary>Leads to a page, which says once what was done. So neither Reload nor Back does it, or says it, again.</summary>
    public static async Task<IResult> GoTo(this Visit visit, string link, string text, string? secret = null)
    {
        await visit.Service<Notes>().Leave(visit.Context, link, new(text, secret));
        return GoTo(link);
    }

    /// <summary>Renders a page. Each argument goes to the page's parameter of that name.</summary>
    public static async Task<IResult> Show<TPage>(this Visit visit, params (string Name, object? Value)[] arguments)
        where TPage : ConsolePart
    {
        RenderFragment page = tree =>
        {
            tree.OpenComponent<TPage>(0);
            Array.ForEach(arguments, argument => tree.AddComponentParameter(1, argument.Name, argument.Value));
            tree.CloseComponent();
        };

        // A value that is not fixed is announced again after the first render, and the page would load twice at once.
        var root = ParameterView.FromDictionary(
            new Dictionary<string, object?> { ["Value"] = visit, ["IsFixed"] = true, ["ChildContent"] = page });
        await using var renderer = new HtmlRenderer(visit.Context.RequestServices, visit.Service<ILoggerFactory>());
        var html = await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<CascadingValue<Visit>>(root)).ToHtmlString());
        return Results.Content(
            html, "text/html; charset=utf-8", statusCode: visit.Refusal is { } refusal ? Problems.StatusOf(refusal) : null);
    }

    private static RequestDelegate Handler(Func<Visit, Task<IResult>> answer) =>
        async context => await (await answer(new(context))).ExecuteAsync(context);
}
