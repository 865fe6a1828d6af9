using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Tables;

/// <summary>A sheet as columns with headings and rows of data, without its titles, totals and footnotes.</summary>
internal sealed class Table
{
    private readonly Row? _headings;
    private readonly List<(Place Place, string Text)> _warnings = [];

    public Table(Sheet sheet, Header header, CellText cells)
    {
        (Place, Cells) = (sheet.Place, cells);
        _headings = header.Count > 0 ? sheet.Rows[header.First] : null;
        Width = sheet.Rows.Skip(header.First).Take(header.Count).Select(row => row.Length).DefaultIfEmpty(int.MaxValue).Max();
        Rows = sheet.Rows[(header.First + header.Count)..];
        new RowSieve(this, Rows, _headings).Sift(sheet);
        TitleRows = sheet.Rows[..header.First];
        foreach (var row in sheet.Rows.Take(header.First).Where(row => row.Filled > 2 || (header.Count == 0 && row.Number > 0)))
        {
            Warn(
                At(row),
                $"{Ids.Quote(row.FirstText)} is taken for a title and not read. If the headings are here, give --header-row.");
        }

        Columns = header.Columns(sheet, cells);
        Export = Export.Recognise(Columns);
        if (Export is { HasRowOfGroups: true } && Rows is [{ Cells: ["", "", ..] } groups, ..])
        {
            Warn(At(groups), $"{Ids.Quote(groups.FirstText)} is taken for the groups that may choose a post, and its row is not "
                + "read. --eligible says who may hold what.");
            Rows.RemoveAt(0);
        }

        foreach (var row in Rows)
        {
            for (var i = 0; i < row.Cells.Length; i++)
            {
                if (row.Cells[i].Length > 0)
                {
                    Columns[i].Observe(row.Cells[i]);
                }
            }
        }

        Columns.RemoveAll(column => column is { Heading: "", Filled: 0 });
        WarnOfHidden(sheet);
    }

    public Place Place { get; }

    public CellText Cells { get; }

    public List<Column> Columns { get; }

    public List<Row> Rows { get; }

    /// <summary>The program that wrote it, if its headings tell.</summary>
    public Export? Export { get; }

    public List<Row> TitleRows { get; }

    /// <summary>Rows such as "Capacity, 12, 20", which speak of the posts in the headings.</summary>
    public List<Row> SeatRows { get; } = [];

    /// <summary>The row of the headings, or 0.</summary>
    public int HeaderRow => _headings?.Number ?? 0;

    /// <summary>How many cells the file gave the headings' row.</summary>
    public int Width { get; }

    /// <summary>Enough rows to tell how the table is set out.</summary>
    public List<Row> FirstRows => field ??= Rows[..Math.Min(Rows.Count, 200)];

    public Place At(Row row, Column? column = null) => Place with { Row = row.Number, Column = column?.Label };

    public Place At(Column column) => Place with { Row = _headings?.Number, Column = column.Label };

    /// <summary>Keeps a warning until it is certain that this table is the one to be read.</summary>
    public void Warn(Place place, string text) => _warnings.Add((place, text));

    public void ReportTo(Notes notes) => _warnings.ForEach(warning => notes.Warn(warning.Place, warning.Text));

    /// <summary>An unquoted separator inside a name shifts the rest of its row, and the surplus cell gives that away.</summary>
    public void CheckWidths(Notes notes, IEnumerable<Column> accounted)
    {
        var width = Math.Max(Width, accounted.Select(column => column.Index + 1).DefaultIfEmpty().Max());
        foreach (var row in Rows.Where(row => row.Cells.Length > width))
        {
            notes.Error(
                At(row) with { Column = $"column {Sheet.Letter(row.Cells.Length - 1)}" },
                $"{Ids.Quote(row.Cells[^1])} has no heading. Give its column one, or put quotes round a name that holds the separator.");
        }
    }

    /// <summary>The column with exactly this heading, in any spelling.</summary>
    public Column? Headed(string name) => Columns.Find(column => Spelling.Fold(column.Heading) == Spelling.Fold(name));

    /// <summary>The one column that an option names.</summary>
    public Column NamedOnce(string name, string option) => Named(name, option) switch
    {
        [var only] => only,
        var several => throw Place.Refuse(
            $"{option}: {Ids.Quote(name)} fits the columns {Prose.Quoted(several.Select(c => Sheet.Letter(c.Index)))}. Give one letter."),
    };

    /// <summary>Whether every row fills these columns from the left, as a list would.</summary>
    public bool ArePacked(List<Column> columns) => FirstRows.All(row =>
        columns.Select(column => Cells.IsBlank(row[column.Index])).SkipWhile(blank => !blank).All(blank => blank));

    /// <summary>Whether many rows have one text twice in these columns, as ranks may and the posts of a list do not.</summary>
    public bool RepeatsWithinRows(List<Column> columns) => FirstRows.Count < 3 * FirstRows.Count(row =>
        columns.Select(column => row[column.Index]).Where(cell => !Cells.IsBlank(cell)).CountBy(cell => cell).Any(text => text.Value > 1));

    /// <summary>The columns that an option names: by heading, by letter, or by words that their headings share.</summary>
    public List<Column> Named(string name, string option)
    {
        var key = Spelling.Fold(name);
        Func<Column, bool>[] tests =
        [
            column => Spelling.Fold(column.Heading) == key || Spelling.Fold(column.Code ?? "") == key,
            column => Sheet.Letter(column.Index).Equals(name.TrimStart('$'), StringComparison.OrdinalIgnoreCase),
            column => Spelling.Fold(column.Question ?? "") == key || Spelling.Fold(column.Item ?? "") == key,
            column => key.Length > 2 && Spelling.Fold(column.Heading).Contains(key, StringComparison.Ordinal),
        ];
        return tests.Select(test => Columns.Where(test).ToList()).FirstOrDefault(found => found.Count > 0 && key.Length > 0)
            ?? throw Place.Refuse(
                $"{option}: no column is called {Ids.Quote(name)}{Spelling.Suggest(name, Columns.Select(c => c.Heading).Where(h => h != ""))}");
    }

    /// <summary>A cell's capacity or minimum. Null if it is empty, or after an error.</summary>
    public int? Seats(Row row, Column? column, Notes notes)
    {
        if (column is null || (Cells.IsBlank(row[column.Index]) && CellText.Seats(row[column.Index]) is null))
        {
            return null;
        }

        var seats = CellText.Seats(row[column.Index]);
        if (seats is null)
        {
            notes.Error(At(row, column), $"{Ids.Quote(row[column.Index])} is not a whole number from 0 to the limit of "
                + $"{Prose.Number(Limits.Capacity)}, in plain digits");
        }

        return seats;
    }

    private void WarnOfHidden(Sheet sheet)
    {
        if (sheet.HidesFailures && Rows.Exists(row => row.Filled < Columns.Count))
        {
            Warn(Place, "in an .xls file, a cell that shows an error such as #REF! is read as empty. If any does, save it as .xlsx.");
        }

        if (Rows.Where(row => sheet.HiddenRows.Contains(row.Number)).Select(row => row.Number).ToList() is [_, ..] rows)
        {
            Warn(Place, $"hidden rows are read like the others: {Prose.Numbers(rows)}. Delete those that should not count.");
        }

        if (Columns.FindAll(column => column.Filled > 0 && sheet.HiddenColumns.Contains(column.Index)) is [_, ..] columns)
        {
            Warn(Place, $"hidden columns are read like the others: {Column.Labels(columns)}. Delete those that should not count.");
        }
    }
}
