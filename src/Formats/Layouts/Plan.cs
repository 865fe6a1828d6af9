using Rankmax.Formats.Drafts;
using Rankmax.Formats.Reading;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Layouts;

/// <summary>A table in which every column has been given its use.</summary>
/// <param name="Table">The table.</param>
/// <param name="Arrangement">Where its lists are.</param>
/// <param name="Identity">The columns that together name an applicant. Without any, the row's number does.</param>
/// <param name="Dismissed">The columns that the user said to ignore.</param>
internal sealed record Plan(Table Table, Arrangement Arrangement, List<Column> Identity, List<Column> Dismissed)
{
    public Column? Time { get; } = Table.Columns.Find(column => column.Use == ColumnUse.Time);

    private Column? Capacity { get; } = Table.Columns.Find(column => column.Use == ColumnUse.Capacity);

    private Column? Pins { get; } = Table.Columns.Find(column => column.Use == ColumnUse.Pinned);

    public Understanding Read(DraftBuilder builder)
    {
        Table.ReportTo(builder.Notes);
        Table.CheckWidths(builder.Notes, [.. Arrangement.Columns, .. Dismissed]);
        if (Arrangement.Layout != Layout.PostColumns)
        {
            Table.SeatRows.ForEach(
                row => builder.Notes.Warn(Table.At(row), $"the row {Ids.Quote(Table.FirstText(row))} is not read"));
        }

        var meaning = Arrangement.Read(this, builder);
        WarnOfUnreadChoices(builder);
        var headings = Table.Columns.Select(column => Spelling.Fold(column.Heading)).ToHashSet();
        return new Understanding(Arrangement.Layout)
        {
            Sheet = Table.Place.Sheet,
            HeaderRow = Table.HeaderRow,
            Meaning = meaning,
            Columns = [.. Table.Columns.Select(column => new UnderstoodColumn(LetterOf(column), column.Heading, column.Use))],
        };

        string LetterOf(Column column) =>
            Sheet.Letter(column.Index) is var letter && headings.Contains(Spelling.Fold(letter)) ? "$" + letter : letter;
    }

    /// <summary>The applicant of a row, or an empty text.</summary>
    public string IdOf(Row row) => Identity switch
    {
        [] => $"row {row.Number}",
        [var only] => CellText.NamesNobody(row[only.Index]) ? "" : Spelling.Tidy(row[only.Index]),
        _ => Spelling.Tidy(string.Join(' ', Identity.Select(column => row[column.Index]).Where(part => part.Length > 0))),
    };

    /// <summary>
    /// The applicant of several rows, in the commonest spelling. The order of the rows has no say, as a draw depends on ids.
    /// </summary>
    public string IdOf(List<Row> rows) => IdOf(rows[0]) is var first && rows.TrueForAll(row => IdOf(row) == first)
        ? first
        : Spelling.Commonest(rows.Select(row => (Text: IdOf(row), Uses: 1)).Where(id => id.Text.Length > 0));

    /// <summary>Says what is wrong with a row that names nobody. It is an error if choices would be lost.</summary>
    public void ReportNameless(Row row, Notes notes)
    {
        var place = Table.At(row, Identity[0]);
        if (IdOf(row) is { Length: > 0 } failure)
        {
            notes.Error(place, $"the cell shows the error {Ids.Quote(failure)} in place of a name");
        }
        else if (Arrangement.Columns.Find(column => !Table.Cells.IsBlank(row[column.Index])) is { } column)
        {
            notes.Error(place, $"the cell has no name, so {Ids.Quote(row[column.Index])} in {column.Label} belongs to nobody. "
                + "Fill it in, or name another column with --id-column.");
        }
        else
        {
            notes.Warn(Table.At(row), $"{Ids.Quote(Table.FirstText(row))} is not read: its row has no applicant and no choices");
        }
    }

    /// <summary>Adds an applicant, with the capacity and pins in their rows.</summary>
    public void Add(string id, List<Wish> list, ReadOnlySpan<Row> rows, DraftBuilder builder)
    {
        var (capacity, pins) = (default(int?), Pins is null ? null : new List<Wish>());
        foreach (var row in rows)
        {
            if (Table.Seats(row, Capacity, builder.Notes) is { } seats && (capacity ??= seats) != seats)
            {
                builder.Notes.Error(Table.At(row, Capacity), $"{Ids.Quote(id)} has capacity {seats} here, but {capacity} above");
            }

            if (Pins is not null && row[Pins.Index] is var text && !Table.Cells.IsBlank(text))
            {
                foreach (var name in builder.Posts.Knows(text) ? [text] : text.Split(';', StringSplitOptions.RemoveEmptyEntries))
                {
                    builder.Want(pins!, name, 1, Table.At(row, Pins));
                }
            }
        }

        builder.Add(
            id, list, Table.At(rows[0], Identity.FirstOrDefault()), capacity, pins?.Select(pin => pin.Post).Distinct().ToArray());
    }

    /// <summary>The last guard against a misread: a column that looks like the choices never goes unread in silence.</summary>
    private void WarnOfUnreadChoices(DraftBuilder builder)
    {
        if (Arrangement.Layout == Layout.ChoiceRows || !builder.Options.Columns.IsEmpty)
        {
            return;
        }

        foreach (var column in Table.Columns.Where(column => column.Use == ColumnUse.Ignored).Except(Dismissed))
        {
            if (column.Share(builder.Posts.Knows) >= 0.5
                && !(column.HoldsNumbers && (column.IsDetail || column.Index < Arrangement.Columns[0].Index)))
            {
                builder.Notes.Warn(
                    Table.At(column), $"this column names posts, such as {Ids.Quote(column.Sample.Find(builder.Posts.Knows))}, "
                        + "but is not read. If it holds choices, list them all in --columns.");
            }
            else if (column.Phrase.Has(Sense.Preference) && column.Filled > 0 && !column.IsRemark)
            {
                builder.Notes.Warn(Table.At(column), "this column is not read. If it holds choices, list them all in --columns.");
            }
        }
    }
}
