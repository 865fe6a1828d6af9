using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Rankmax.WebConsole.Tests;

/// <summary>Finds things on a page as a person does, by their role and their words.</summary>
internal static class Reading
{
    public static ILocator Button(this IPage page, string name) => page.Named(AriaRole.Button, name);

    public static ILocator Link(this IPage page, string name) => page.Named(AriaRole.Link, name);

    public static ILocator Heading(this IPage page, string name) => page.Named(AriaRole.Heading, name);

    public static ILocator Field(this IPage page, string label) => page.GetByLabel(label, new() { Exact = true });

    public static ILocator Alert(this IPage page) => page.GetByRole(AriaRole.Alert);

    public static ILocator Tab(this IPage page, string name) => page.Named(AriaRole.Navigation, "Market").GetByText(name);

    public static ILocator Table(this IPage page, string caption) => page.Named(AriaRole.Table, caption);

    public static ILocator Rows(this ILocator table) => table.Locator("tbody tr");

    public static ILocator Names(this ILocator table) => table.GetByRole(AriaRole.Rowheader);

    public static ILocator Moves(this IPage page) => page.Named(AriaRole.Group, "Moves").Rows();

    public static Task Shows(this IPage page, string text) => Expect(page.Locator("body")).ToContainTextAsync(text);

    /// <summary>Waits until each element reads as given, with single spaces between its cells and lines.</summary>
    public static Task Read(this ILocator elements, params string[] texts) =>
        Expect(elements).ToHaveTextAsync(texts, new() { UseInnerText = true });

    /// <summary>Clicks, and waits until the next page has run its script.</summary>
    public static Task Follow(this IPage page, ILocator control) => page.Leave(() => control.ClickAsync());

    public static async Task Leave(this IPage page, Func<Task> act)
    {
        var loaded = new TaskCompletionSource();
        void Done(object? sender, IPage next) => loaded.TrySetResult();

        await page.WaitForLoadStateAsync();
        page.Load += Done;
        await act();
        await loaded.Task.WaitAsync(RankmaxProcess.Patience);
        page.Load -= Done;
    }

    /// <summary>Waits until every part that is fetched later has come.</summary>
    public static Task Settle(this IPage page) => Expect(page.Locator(".loading:visible")).ToHaveCountAsync(0);

    public static async Task Enter(this IPage page, string key)
    {
        await page.Field("Key").FillAsync(key);
        await page.Follow(page.Button("Sign in"));
    }

    public static async Task SignOut(this IPage page)
    {
        await page.Locator(".account summary").ClickAsync();
        await page.Follow(page.Button("Sign out"));
    }

    /// <summary>Opens the form of a change to the market "clubs", fills it in, and asks who would move.</summary>
    public static async Task Preview(this IPage page, string kind, params (string Label, string Text)[] fields)
    {
        await page.GotoAsync($"/markets/clubs/changes/{kind}");
        foreach (var (label, text) in fields)
        {
            await page.GetByLabel(new Regex($@"^\s*{label}")).FillAsync(text);
        }

        await page.Preview();
    }

    public static Task Preview(this IPage page) => page.Follow(page.Button("See what would change"));

    /// <summary>Ticks the box or the round button whose words start so.</summary>
    public static Task Tick(this IPage page, string label) => page.GetByLabel(new Regex($@"^\s*{label}")).CheckAsync();

    public static ILocator Figure(this IPage page, string name) => page.Locator($".figures dt:text-is('{name}') + dd");

    public static Task Confirm(this IPage page) => page.Follow(page.Button("Confirm"));

    public static Task Choose(this IPage page, string name, string text) => page.Field("The file with the choices")
        .SetInputFilesAsync(new FilePayload { Name = name, MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(text) });

    public static Task Choose(this IPage page, string file) => page.Field("The file with the choices").SetInputFilesAsync(file);

    private static ILocator Named(this IPage page, AriaRole role, string name) =>
        page.GetByRole(role, new() { Name = name, Exact = true });
}
