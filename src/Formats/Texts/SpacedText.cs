using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Texts;

/// <summary>Reads a table whose cells have only spaces between them, as programs and exercises write it.</summary>
internal static partial class SpacedText
{
    /// <summary>Whether the lines of a sheet with one column are a name and a list each: what follows the names comes again.</summary>
    public static bool HoldsLists(Sheet sheet, Register posts)
    {
        var lists = sheet.Rows.Take(200).Select(row => Words(row[0]).Skip(1).ToList()).ToList();
        var entries = lists.SelectMany(list => list).ToList();
        return sheet.Width == 1 && lists[0].Count > 0 && lists.Count(list => list.Count > 0) * 2 > lists.Count
            && (entries.Distinct().Count() * 4 <= entries.Count * 3 || entries.Count(posts.Knows) * 2 > entries.Count);
    }

    /// <summary>Whether the lines of a sheet with one column could be a name and its seats, beneath any headings.</summary>
    public static bool HoldsSeats(Sheet sheet) =>
        sheet.Width == 1 && sheet.Rows.Skip(sheet.Rows.Count > 1 ? 1 : 0).All(row => Seats().IsMatch(row[0]));

    /// <summary>Quotes protect a name with spaces, and brackets make a tie.</summary>
    public static Sheet SplitLists(Sheet lines) => Split(lines, line => [.. Words(line)]);

    /// <summary>A name runs up to the first number after it.</summary>
    public static Sheet SplitSeats(Sheet lines) => Split(lines, line =>
        Seats().Match(line) is { Success: true } parts ? [parts.Groups[1].Value.Trim('"'), .. Words(parts.Groups[2].Value)] : [.. Words(line)]);

    public static Sheet Lines(string text, Place place)
    {
        var sheet = new Sheet(place);
        foreach (var (number, line) in TextLines.Of(text))
        {
            sheet.Add(number, 1, _ => line);
        }

        return sheet;
    }

    private static Sheet Split(Sheet lines, Func<string, string[]> cellsOf)
    {
        var sheet = new Sheet(lines.Place);
        foreach (var row in lines.Rows)
        {
            var cells = TextLines.IsComment(row[0]) ? row.Cells : cellsOf(row[0]);
            sheet.Add(row.Number, cells.Length, i => cells[i]);
        }

        return sheet;
    }

    private static IEnumerable<string> Words(string line) => Word().Matches(line).Select(word => word.Value switch
    {
        ['"', .. var name, '"'] => name,
        ['(' or '{', .. var tie, ')' or '}'] => string.Join(';', tie.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)),
        var plain => plain,
    });

    [GeneratedRegex("""
        "[^"]{0,200}"|\([^()]{0,2000}\)|\{[^{}]{0,2000}\}|\S+
        """)]
    private static partial Regex Word();

    [GeneratedRegex("""\A("[^"]*"|\S.*?)\s+([0-9]+(?:\s.*)?)\z""", RegexOptions.NonBacktracking)]
    private static partial Regex Seats();
}
