using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Tables;

/// <summary>Leaves only data in the rows of a table. Notes, totals, units and repeated headings go, each with a warning.</summary>
internal sealed partial class RowSieve(Table table, List<Row> rows, Row? headings)
{
    private const int MostFooters = 10;

    public void Sift(Sheet sheet)
    {
        rows.RemoveAll(row => headings is not null && row.Cells.AsSpan().SequenceEqual(headings.Cells));
        SpreadMergedRanks(sheet);
        SetAsideNotes();
        SetAsideUnits();
    }

    private void SetAsideNotes()
    {
        var (isList, skipped) = (rows.TrueForAll(row => row.Filled == 1), new HashSet<int>());
        var (named, status) = (FindHeading(Header.IsHeading), FindHeading(text => text is "Status" or "Response Type"));
        for (var i = rows.Count - 1; i >= 0; i--)
        {
            var (row, text, isLast) = (rows[i], rows[i].FirstText, i >= rows.Count - MostFooters);
            var isNote = !isList && row.Filled == 1 && (text is ['#', ' ', ..] || (isLast && Footnote().IsMatch(text)));
            var (sign, kind) = isNote ? (text, "a note")
                : isLast && Total().IsMatch(text) ? (text, "a total")
                : status >= 0 && row[status] is "Survey Preview" or "Survey Test" ? (row[status], "a trial of the survey")
                : named >= 0 && RepeatsHeadings(row, named) ? (row[named], "a heading")
                : default;
            if (kind is not null)
            {
                table.Warn(table.At(row), $"{Ids.Quote(sign)} is taken for {kind}, and its row is not read");
                skipped.Add(row.Number);
            }
            else if ((isLast || i < 3) && headings is not null && SeatLabel().IsMatch(text))
            {
                table.SeatRows.Add(row);
                skipped.Add(row.Number);
            }
        }

        rows.RemoveAll(row => skipped.Contains(row.Number));
    }

    /// <summary>A rank in cells that are merged across several columns stands for each of them.</summary>
    private void SpreadMergedRanks(Sheet sheet)
    {
        for (var i = 0; i < rows.Count && sheet.Spans.Count > 0; i++)
        {
            foreach (var (first, last) in sheet.Spans.GetValueOrDefault(rows[i].Number, []))
            {
                if (rows[i] is { Filled: > 1 } row && table.Cells.IsRank(row[first]))
                {
                    rows[i] = row.With(first, Math.Min(last, sheet.Width - 1), row[first]);
                }
            }
        }
    }

    /// <summary>Beneath the headings may come their units, or the same in other words. Either has words above numbers.</summary>
    private void SetAsideUnits()
    {
        if (headings is null || rows is not [var first, _, ..])
        {
            return;
        }

        var cells = first.Cells.Index().Where(cell => !table.Cells.IsBlank(cell.Item)).ToList();
        var areBracketed = cells.TrueForAll(cell => cell.Item is ['(', .., ')'] or ['[', .., ']'] && !cell.Item.Contains(','));
        var areAboveNumbers = cells.TrueForAll(cell => Header.IsCaption(cell.Item))
            && cells.Exists(cell => rows.Skip(1).Take(5).Any(row => CellText.Number(row[cell.Index]) is not null));
        var mayBeData = cells.Exists(cell =>
                table.Cells.IsPost(cell.Item) || table.Cells.IsRank(cell.Item) || CellText.Seats(cell.Item) is not null)
            || (cells is [var only] && only.Index <= Array.FindIndex(headings.Cells, cell => cell.Length > 0));
        var areDashes = first.Cells.All(cell => cell == "" || CellText.NamesNobody(cell));
        if (cells.Count == 0 ? areDashes : (areBracketed || areAboveNumbers) && !mayBeData)
        {
            table.Warn(table.At(first), $"{Ids.Quote(first.FirstText)} is taken for a unit or a second heading, and its row is not read");
            rows.RemoveAt(0);
        }
    }

    private int FindHeading(Predicate<string> test) => Array.FindIndex(headings?.Cells ?? [], test);

    /// <summary>Lists that were pasted together bring their headings along, each typed in its own way.</summary>
    private bool RepeatsHeadings(Row row, int named) =>
        row[named].Equals(headings![named], StringComparison.OrdinalIgnoreCase) && row.Filled == headings.Filled
        && (row.Cells.SequenceEqual(headings.Cells, StringComparer.OrdinalIgnoreCase)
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
