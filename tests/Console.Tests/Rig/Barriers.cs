using Deque.AxeCore.Commons;

namespace Rankmax.WebConsole.Tests;

/// <summary>What keeps somebody from using a page: whatever axe objects to, and sideways scrolling.</summary>
internal static class Barriers
{
    private const string Findings = """
        async ([width, hasTouch]) =>
          (await axe.run({ resultTypes: ["violations"], preload: false, rules: { "target-size": { enabled: hasTouch } } }))
            .violations.map(one => `${one.id} at ${one.nodes[0].html}`)
            .concat(document.documentElement.scrollWidth > width ? [`it needs ${document.documentElement.scrollWidth} pixels`] : [])
        """;

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    /// <summary>Against WCAG 2.2 AA, in dark and light, at the width to which a page must reflow.</summary>
    public static Task<List<string>> FindBarriers(this IPage page) =>
        Find(page, height: 3000, hasTouch: true, (ColorScheme.Dark, 320), (ColorScheme.Light, 320));

    /// <summary>On a dark phone and a light desktop.</summary>
    public static Task<List<string>> FindBarriersAtBothSizes(this IPage page) =>
        Find(page, height: 800, hasTouch: false, (ColorScheme.Dark, 360), (ColorScheme.Light, 1280));

    private static async Task<List<string>> Find(IPage page, int height, bool hasTouch, params (ColorScheme, int)[] screens)
    {
        var found = new List<string>();
        await page.EvaluateAsync(Axe);
        foreach (var (scheme, width) in screens)
        {
            await page.EmulateMediaAsync(new() { ColorScheme = scheme, ReducedMotion = ReducedMotion.Reduce });
            await page.SetViewportSizeAsync(width, height);
            var findings = await page.EvaluateAsync<string[]>(Findings, new object[] { width, hasTouch });
            found.AddRange(findings.Select(finding => $"{finding} ({page.Url}, {scheme}, {width} wide)"));
        }

        return found;
    }
}
