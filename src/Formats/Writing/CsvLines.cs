using System.Buffers;
using System.Text;

namespace Rankmax.Formats.Writing;

/// <summary>A table as CSV that is safe to open in a spreadsheet.</summary>
internal static class CsvLines
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static IEnumerable<string> Of(OutputTable table)
    {
        // Excel needs the mark to read accents. Plain ASCII goes without, which suits other programs better.
        var ascii = table.Headings.All(heading => Ascii.IsValid(heading))
            && table.Rows.All(row => Array.TrueForAll(row, cell => Ascii.IsValid(cell.Text)));
        return table.Rows.Select(row => string.Join(',', Array.ConvertAll(row, Cell)))
            .Prepend((ascii ? "" : "\uFEFF") + string.Join(',', table.Headings.Select(heading => Cell(heading))));
    }

    /// <summary>A text that a spreadsheet would take for a formula gets an apostrophe in front.</summary>
    public static string Guard(string text) => text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;

    private static string Cell(OutputCell cell)
    {
        var text = cell.Number?.ToString(CultureInfo.InvariantCulture) ?? Guard(cell.Text ?? "");
        return text.AsSpan().ContainsAny(NeedQuotes) || text.AsSpan().Trim().Length < text.Length
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}
