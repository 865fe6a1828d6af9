using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Rankmax.Formats.Writing;

/// <summary>Tables as a workbook. Rows are streamed, and every text is a text cell, so none can be a formula.</summary>
internal static partial class WorkbookWriter
{
    private const int RowsInASheet = 1_048_575;
    private const int CharactersInACell = 32_767;
    private const int RowsMeasured = 1_000;

    public static async Task WriteAsync(Stream output, IEnumerable<OutputTable> tables, CancellationToken cancellation)
    {
        // The zip writer ends with blocking writes, which a web server forbids; so the packed bytes are gathered first.
        using var packed = new MemoryStream();
        var options = new SpreadCheetahOptions { WriteCellReferenceAttributes = true, PreserveStringWhitespace = true };
        await using (var book = await Spreadsheet.CreateNewAsync(packed, options, cancellation))
        {
            var bold = book.AddStyle(new Style { Font = { Bold = true } });
            foreach (var table in tables)
            {
                await AddAsync(book, table, bold, cancellation);
            }

            await book.FinishAsync(cancellation);
        }

        packed.Position = 0;
        await packed.CopyToAsync(output, cancellation);
    }

    private static async Task AddAsync(Spreadsheet book, OutputTable table, StyleId bold, CancellationToken cancellation)
    {
        var layout = LayOut(table);
        await StartAsync(table.Name);
        foreach (var (count, row) in table.Rows.Index())
        {
            if (count > 0 && count % RowsInASheet == 0)
            {
                await StartAsync($"{table.Name} {(count / RowsInASheet) + 1}");
            }

            await book.AddRowAsync(Array.ConvertAll(row, Cell), cancellation);
        }

        async Task StartAsync(string title)
        {
            await book.StartWorksheetAsync(title, layout, cancellation);
            await book.AddHeaderRowAsync(table.Headings.Select(Escape).ToArray(), bold, cancellation);
        }
    }

    private static WorksheetOptions LayOut(OutputTable table)
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        var sample = table.Rows.Take(RowsMeasured).ToList();
        foreach (var (index, heading) in table.Headings.Index())
        {
            var longest = sample.Select(row => row[index].Text?.Length ?? 0).Append(heading.Length).Max();
            layout.Column(index + 1).Width = Math.Clamp(longest + 3, 9, 70);
        }

        return layout;
    }

    private static DataCell Cell(OutputCell cell) =>
        cell.Number is { } number ? new(number) : string.IsNullOrEmpty(cell.Text) ? default : new DataCell(Escape(cell.Text));

    private static string Escape(string text) => Unwritable().Replace(
        text.Length > CharactersInACell ? text[..(CharactersInACell - 2)].TrimEnd() + "…" : text,
        match => $"_x{(int)match.Value[0]:X4}_");

    // A spreadsheet reads _x0041_ as "A". XML cannot hold most control characters, half a surrogate pair or the two
    // noncharacters, and it turns a carriage return into a line feed.
    [GeneratedRegex(
        @"_(?=x[0-9A-Fa-f]{4}_)|[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex Unwritable();
}
