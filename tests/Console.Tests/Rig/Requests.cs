using Microsoft.Playwright;

namespace Rankmax.WebConsole.Tests;

/// <summary>What passes between a page and its server.</summary>
internal static class Requests
{
    public static Task<string> Token(this IPage page) => page.Locator("[name=token]").First.InputValueAsync();

    /// <summary>Sends a form with the page's cookies, whether or not the page offers it.</summary>
    public static Task<IAPIResponse> Send(this IPage page, string path, params (string Name, string Value)[] fields)
    {
        var form = page.APIRequest.CreateFormData();
        Array.ForEach(fields, field => form.Set(field.Name, field.Value));
        return page.APIRequest.PostAsync(path, new() { Form = form });
    }

    /// <summary>Keeps the page from learning of other people's writes.</summary>
    public static Task StopNews(this IPage page) => page.RouteAsync("**/news?*", route => route.AbortAsync());
}
