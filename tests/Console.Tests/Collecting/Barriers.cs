using Deque.AxeCore.Commons;

namespace Rankmax.WebConsole.Tests;

internal static class Barriers
{
    private const string Findings = """
        async () => (await axe.run({ resultTypes: ["violations"], preload: false, rules: { "target-size": { enabled: true } } }))
          .violations.map(one => `${one.id} at ${one.nodes[0].html}`)
          .concat(document.documentElement.scrollWidth > 320 ? ["it scrolls sideways"] : [])
        """;

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    /// <summary>What axe finds against WCAG 2.2 AA, in light and dark, at the width to which a page must reflow.</summary>
    public static async Task<List<string>> FindBarriers(this IPage page)
    {
        var found = new List<string>();
        await page.EvaluateAsync(Axe);
        await page.SetViewportSizeAsync(320, 3000);
        foreach (var scheme in (ColorScheme[])[ColorScheme.Dark, ColorScheme.Light])
        {
            await page.EmulateMediaAsync(new() { ColorScheme = scheme, ReducedMotion = ReducedMotion.Reduce });
            found.AddRange(await page.EvaluateAsync<string[]>(Findings));
        }

        return found;
    }
}
