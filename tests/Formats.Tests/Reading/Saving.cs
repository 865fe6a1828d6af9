using System.Globalization;
using System.Text;
using SpreadCheetah;

namespace Rankmax.Formats.Tests.Reading;

/// <summary>Saves rows of cells as people and their programs do.</summary>
internal static class Saving
{
    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(false), new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode,
        CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    ];

    /// <summary>Perhaps adds a title, an empty first column, empty rows and stray spaces.</summary>
    public static string[][] Untidy(string[][] rows, Random random)
    {
        var (hasTitle, margin, hasGaps, space) =
            (random.Next(3) == 0, random.Next(4) == 0 ? 1 : 0, random.Next(3) == 0, random.Next(4) == 0 ? " " : "");
        var empty = Array.ConvertAll(rows[0], _ => "");
        string[][] title = hasTitle ? [["Spring term 2027", .. empty[1..]], empty] : [];
        return [.. title.Concat(rows.SelectMany(row => hasGaps && random.Next(5) == 0 ? [row, empty] : new[] { row }))
            .Select(row => (string[])[.. empty[..margin], .. row.Select(cell => cell + space)])];
    }

    public static InputFile AsText(string[][] rows, Random random)
    {
        var (separator, end) = (",;\t|"[random.Next(4)], random.GetItems(["\n", "\r\n", "\r"], 1)[0]);
        var (quotesAll, encoding) = (random.Next(4) == 0, random.GetItems(Encodings, 1)[0]);
        var lines = rows.Select(row => string.Join(separator, row.Select(cell =>
            quotesAll || cell.AsSpan().ContainsAny(separator, '"', '\n') ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell)));
        var text = (random.Next(6) == 0 ? $"sep={separator}{end}" : "") + string.Join(end, lines)
            + (random.Next(2) == 0 ? end : "");
        return new InputFile((byte[])[.. encoding.Preamble, .. encoding.GetBytes(text)]);
    }

    /// <summary>A cell that a spreadsheet would take for a number is stored as one.</summary>
    public static async Task<InputFile> AsWorkbook(params (string Name, string[][] Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        await using (var book = await Spreadsheet.CreateNewAsync(bytes))
        {
            foreach (var (name, rows) in sheets)
            {
                await book.StartWorksheetAsync(name);
                foreach (var row in rows)
                {
                    await book.AddRowAsync(Array.ConvertAll(row, cell =>
                        cell is not ['0', _, ..]
                            && double.TryParse(cell, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
                            ? new DataCell(number)
                            : new DataCell(cell == "" ? null : cell)));
                }
            }

            await book.FinishAsync();
        }

        return new InputFile(bytes.ToArray(), "book.xlsx");
    }
}
