using CsvHelper;
using CsvHelper.Configuration;

namespace Rankmax.Formats.Sheets;

/// <summary>Reads CSV and its relatives, whatever separates their cells.</summary>
internal static partial class DelimitedText
{
    private const int SampleLength = 256 * 1024;
    private const int SampleRows = 200;

    public static Sheet Read(string text, Place place, char? separator = null, bool mayBeOneColumn = false)
    {
        // A spreadsheet hides the sep= line, so it does not count as a row.
        if (Declaration().Match(text) is { Success: true } declared)
        {
            separator ??= declared.Groups[1].Value[0];
            text = text[declared.Length..];
        }

        var sheet = new Sheet(place);
        string? broken = null;
        using var parser =
            Open(text, separator ?? Sniff(text, mayBeOneColumn), field => broken ??= SwallowsCells(field) ? field : null);
        while (parser.Read())
        {
            if (parser.Count > 1 || parser[0].Length > 0)
            {
                sheet.Add(parser.Row, parser.Count, i => parser[i]);
            }

            if (broken is not null)
            {
                throw (place with { Row = parser.Row }).Refuse(
                    $"a quotation mark is not closed in {Ids.Quote(broken)}", InputError.Malformed);
            }
        }

        // Code fences and rules come with a table that was copied from a page.
        sheet.Rows.RemoveAll(row =>
            row.Cells.All(cell => cell.Length == 0 || (cell[0] is '`' or '-' or ':' or '=' && Decoration().IsMatch(cell))));
        return sheet;
    }

    /// <summary>Splits an option's list at commas. Quotes protect an item that holds one.</summary>
    public static string[] SplitLine(string line)
    {
        using var parser = Open(line.ReplaceLineEndings(" "), ',', _ => { });
        return parser.Read() ? [.. parser.Record!.Select(Spelling.Trim)] : [];
    }

    private static bool SwallowsCells(string field) =>
        field.AsSpan().TrimStart() is ['"', ..] && (field.AsSpan().Count('"') % 2 == 1 || field.AsSpan().ContainsAny('\r', '\n'));

    /// <summary>The best separator splits the most rows, and splits them evenly.</summary>
    private static char Sniff(string text, bool mayBeOneColumn)
    {
        var sample = text[..Math.Min(text.Length, SampleLength)];
        var (best, bestScore) = ('\u001F', (0, 0));
        foreach (var separator in "\t;,|".Where(sample.Contains))
        {
            var (widths, rows, sound) = (new List<int>(), 0, true);
            using var parser = Open(sample, separator, field => sound &= !field.StartsWith('"'));
            for (; rows < SampleRows && parser.Read(); sound = true)
            {
                rows += parser.Record!.Any(cell => cell.Length > 0) ? 1 : 0;
                if (parser.Count > 1 && sound && parser.Record!.Any(cell => cell.Length > 0))
                {
                    widths.Add(parser.Count);
                }
            }

            var usual = widths.CountBy(width => width).DefaultIfEmpty().MaxBy(width => (width.Value, width.Key));
            var score = ((2 * widths.Count) + usual.Value, usual.Key);
            var onlyInNames = mayBeOneColumn && widths.Count < rows && !NumberCell().IsMatch(sample)
                && !(widths.Count > 1 && widths.Count * 2 > rows && !sample.Contains($"{separator} ", StringComparison.Ordinal));
            if (score.CompareTo(bestScore) > 0 && !onlyInNames)
            {
                (best, bestScore) = (separator, score);
            }
        }

        return best;
    }

    private static CsvParser Open(string text, char separator, Action<string> onBadField) =>
        new(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = bad => onBadField(bad.Field),
        });

    [GeneratedRegex("""\A"?sep=([^\r\n" ])"?[,;\t ]*(\r\n|\r|\n)""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\A(```\w*|:?-{3,}:?|={3,})\z")]
    private static partial Regex Decoration();

    [GeneratedRegex("""[,;\t|] ?"?\d""")]
    private static partial Regex NumberCell();
}
