namespace Rankmax.Formats.Texts;

/// <summary>The lines of a text, and which format they are in.</summary>
internal static partial class TextLines
{
    private const int SampleLines = 200;

    /// <summary>The lines that say something, trimmed and numbered from 1.</summary>
    public static IEnumerable<(int Number, string Text)> Of(string text)
    {
        using var reader = new StringReader(text);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (Spelling.Trim(line) is { Length: > 0 } trimmed && !trimmed.StartsWith("```", StringComparison.Ordinal))
            {
                yield return (number, trimmed);
            }
        }
    }

    public static bool IsComment(string line) => line is "#" or ['#', ' ' or '#' or '\t', ..] or ['/', '/', ..];

    /// <summary>The layout of a text, or null if it is taken for a table.</summary>
    public static Layout? Recognise(string text)
    {
        var lines = Of(text).Take(SampleLines).Select(line => line.Text).ToList();
        var content = lines.FindAll(line => !IsComment(line));
        return content switch
        {
            _ when lines.Exists(PreflibHeader().IsMatch) => Layout.Preflib,
            [['{', ..], ..] or ["[" or "[]" or ['[', '{', ..], ..] => Layout.Document,
            [var count, var first, ..] when count.All(char.IsAsciiDigit) && NumberedName().IsMatch(first) => Layout.Preflib,
            [var counts, ..] when Counts().IsMatch(counts) && content.Skip(1).Take(1).All(line => line.Contains(':')) =>
                Layout.Glasgow,
            [_, ..] when content.Count(ListLine().IsMatch) * 2 > content.Count && !IsHeadedTable(content)
                && (ListLine().IsMatch(content[^1]) || !content[^1].AsSpan().ContainsAny(",;\t")) => Layout.Lists,
            _ => null,
        };
    }

    // Cells such as "01: Optics" have colons too, but their headings have none, and every line has as many cells.
    private static bool IsHeadedTable(List<string> lines) => !lines[0].Contains(':') && ",;\t".Any(separator =>
        lines[0].Contains(separator) && lines.DistinctBy(line => line.AsSpan().Count(separator)).Count() == 1);

    [GeneratedRegex(@"\A#\s*(NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+|DATA TYPE)\s*:", RegexOptions.IgnoreCase)]
    private static partial Regex PreflibHeader();

    [GeneratedRegex(@"\A[01]\s*,")]
    private static partial Regex NumberedName();

    [GeneratedRegex(@"\A[0-9]+( +[0-9]+){1,2}\z")]
    private static partial Regex Counts();

    // The colon of a time of day does not count.
    [GeneratedRegex("""\A[^:,;\t"|]+\t*(?:(?<!\d):|:(?!\d\d))""")]
    private static partial Regex ListLine();
}
