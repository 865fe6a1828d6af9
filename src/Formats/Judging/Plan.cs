using Rankmax.Formats.Layouts;
using Rankmax.Formats.People;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Judging;

/// <summary>A table in which every column has been given its use.</summary>
/// <param name="Roles">The table, and who is in it.</param>
/// <param name="Reading">Where its lists are.</param>
/// <param name="NamedDetails">The columns that the user named as details.</param>
internal sealed record Plan(Roles Roles, Proposal Reading, List<Column> NamedDetails)
{
    public Table Table => Roles.Table;

    /// <summary>Reads the lists, and then judges the numbers and accounts for what was left out.</summary>
    public Understanding Read(DraftBuilder builder)
    {
        var notes = builder.Notes;
        Table.ReportTo(notes);
        Table.CheckWidths(notes, [.. Reading.Columns, .. Table.Columns.Where(column => column.IsDismissed)]);
        foreach (var row in Reading.Layout == Layout.PostColumns ? [] : Table.SeatRows)
        {
            notes.Warn(Table.At(row), $"the row {Ids.Quote(row.FirstText)} is not read. Posts get their seats from --posts.");
        }

        Fillers.SetAside(Table, Reading, notes);
        var people = new Respondents(Roles, builder);
        var scale = Reading.Read(people, builder);
        people.Finish();
        if (scale is { IsGuessed: true })
        {
            Plausibility.Check(Table, Reading, scale, builder);
        }

        new Audit(Roles, Reading, builder).Run(NamedDetails);
        return new Understanding(Reading.Layout)
        {
            Sheet = Table.Place.Sheet,
            HeaderRow = Table.HeaderRow,
            TitleRows = [.. Table.TitleRows.Select(row => row.Number)],
            Meaning = scale?.Meaning ?? (Reading.Layout == Layout.ChoiceRows ? "The order of an applicant's rows gives the ranks." : null),
            Columns = [.. Describe()],
        };
    }

    private IEnumerable<UnderstoodColumn> Describe()
    {
        var headings = Table.Columns.Select(column => Spelling.Fold(column.Heading)).ToHashSet();
        return Table.Columns.Select(column => new UnderstoodColumn(LetterOf(column), column.Heading, column.Use)
        {
            Detail = column.Detail,
            IsKept = column.IsKept,
            Reason = column.Reason,
        });

        string LetterOf(Column column) =>
            Sheet.Letter(column.Index) is var letter && headings.Contains(Spelling.Fold(letter)) ? "$" + letter : letter;
    }
}
