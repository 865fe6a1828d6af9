using System.Text.RegularExpressions;
using Rankmax.Formats.Drafts;
using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Tables;

/// <summary>A sheet as columns with headings and rows of data, without its titles, totals and footnotes.</summary>
internal sealed partial class Table
{
    private const int MostFooters = 10;

    private readonly Row? _headings;
    private readonly List<(Place Place, string Text)> _warnings = [];

    public Table(Sheet sheet, Header header, CellText cells)
    {
        (Place, Cells) = (sheet.Place, cells);
        _headings = header.Count > 0 ? sheet.Rows[header.First] : null;
        Width = sheet.Rows.Skip(header.First).Take(header.Count).Select(row => row.Length).DefaultIfEmpty(int.MaxValue).Max();
        Rows = sheet.Rows[(header.First + header.Count)..];
        Rows.RemoveAll(row => _headings is not null && row.Cells.AsSpan().SequenceEqual(_headings.Cells));
        SpreadMergedRanks(sheet);
        SetAsideNotes();
        SetAsideUnits();
        TitleRows = sheet.Rows[..header.First];
        foreach (var row in sheet.Rows.Take(header.First).Where(row => row.Filled > 2 || (header.Count == 0 && row.Number > 0)))
        {
            Warn(
                At(row),
                $"{Ids.Quote(FirstText(row))} is taken for a title and not read. If the headings are here, give --header-row.");
        }

        Columns = header.Columns(sheet, cells);
        Export = Export.Recognise(Columns);
        if (Export is { HasRowOfGroups: true } && Rows is [{ Cells: ["", "", ..] } groups, ..])
        {
            Warn(At(groups), $"{Ids.Quote(FirstText(groups))} is taken for the groups that may choose a post, and its row is not "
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

    public static string FirstText(Row row) => Array.Find(row.Cells, cell => cell.Length > 0) ?? "";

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
    public bool ArePacked(List<Column> columns) => Rows.Take(200).All(row =>
        columns.Select(column => Cells.IsBlank(row[column.Index])).SkipWhile(blank => !blank).All(blank => blank));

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

    private void SetAsideNotes()
    {
        var (isList, skipped) = (Rows.TrueForAll(row => row.Filled == 1), new HashSet<Row>());
        var (named, status) = (FindHeading(Header.IsHeading), FindHeading(text => text is "Status" or "Response Type"));
        foreach (var (i, row) in Rows.Index().Reverse())
        {
            var (text, isLast) = (FirstText(row), i >= Rows.Count - MostFooters);
            var isNote = !isList && row.Filled == 1 && (text is ['#', ' ', ..] || (isLast && Footnote().IsMatch(text)));
            var (sign, kind) = isNote ? (text, "a note")
                : isLast && Total().IsMatch(text) ? (text, "a total")
                : status >= 0 && row[status] is "Survey Preview" or "Survey Test" ? (row[status], "a trial of the survey")
                : named >= 0 && RepeatsHeadings(row, named) ? (row[named], "a heading")
                : default;
            if (kind is not null)
            {
                Warn(At(row), $"{Ids.Quote(sign)} is taken for {kind}, and its row is not read");
                skipped.Add(row);
            }
            else if ((isLast || i < 3) && _headings is not null && SeatLabel().IsMatch(text))
            {
                SeatRows.Add(row);
                skipped.Add(row);
            }
        }

        Rows.RemoveAll(skipped.Contains);
    }

    /// <summary>A rank in cells that are merged across several columns stands for each of them.</summary>
    private void SpreadMergedRanks(Sheet sheet)
    {
        for (var i = 0; i < Rows.Count && sheet.Spans.Count > 0; i++)
        {
            foreach (var (first, last) in sheet.Spans.GetValueOrDefault(Rows[i].Number, []))
            {
                if (Rows[i] is { Filled: > 1 } row && Cells.IsRank(row[first]))
                {
                    Rows[i] = row.With(first, Math.Min(last, sheet.Width - 1), row[first]);
                }
            }
        }
    }

    /// <summary>Beneath the headings may come their units, or the same in other words. Either has words above numbers.</summary>
    private void SetAsideUnits()
    {
        if (_headings is null || Rows is not [var first, _, ..])
        {
            return;
        }

        var cells = first.Cells.Index().Where(cell => !Cells.IsBlank(cell.Item)).ToList();
        var areBracketed = cells.TrueForAll(cell => cell.Item is ['(', .., ')'] or ['[', .., ']'] && !cell.Item.Contains(','));
        var areAboveNumbers = cells.TrueForAll(cell => Header.IsCaption(cell.Item))
            && cells.Exists(cell => Rows.Skip(1).Take(5).Any(row => CellText.Number(row[cell.Index]) is not null));
        var mayBeData = cells.Exists(cell => Cells.IsPost(cell.Item) || Cells.IsRank(cell.Item) || CellText.Seats(cell.Item) is not null)
            || (cells is [var only] && only.Index <= Array.FindIndex(_headings.Cells, cell => cell.Length > 0));
        if (cells.Count == 0 ? first.Cells.All(cell => cell == "" || CellText.NamesNobody(cell)) : (areBracketed || areAboveNumbers) && !mayBeData)
        {
            Warn(At(first), $"{Ids.Quote(FirstText(first))} is taken for a unit or a second heading, and its row is not read");
            Rows.RemoveAt(0);
        }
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

    private int FindHeading(Predicate<string> test) => Array.FindIndex(_headings?.Cells ?? [], test);

    /// <summary>Lists that were pasted together bring their headings along, each typed in its own way.</summary>
    private bool RepeatsHeadings(Row row, int named) =>
        row[named].Equals(_headings![named], StringComparison.OrdinalIgnoreCase) && row.Filled == _headings.Filled
        && (row.Cells.SequenceEqual(_headings.Cells, StringComparer.OrdinalIgnoreCase)
            || row.Cells.Any(cell => new Phrase(cell) is { Number: not null } phrase && phrase.Has(Sense.Preference)));

    [GeneratedRegex(
        @"\A(\*|(notes?|source|n\.?b|exported|generated|printed|downloaded|updated|end of|page [0-9])\b)|: |(\S+ ){6}",
            RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Footnote();

    [GeneratedRegex(
        @"\A((grand |sub)?totals?|sum|average|count|gesamt|summe|итого)( ?:| \(.*| ?:? [0-9]+.*)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    [GeneratedRegex(
        @"\A(capacity|capacities|seats|places|maximum|minimum|(max|min)\.? (size|seats|places|students)):?\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex SeatLabel();
}
