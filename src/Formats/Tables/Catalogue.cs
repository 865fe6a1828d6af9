using Rankmax.Formats.Drafts;
using Rankmax.Formats.Reading;
using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Tables;

/// <summary>A table that lists posts or groups, with or without headings, and which of its columns says what.</summary>
internal sealed class Catalogue
{
    private const Sense Label = Sense.Name | Sense.Number;
    private const Sense Counted = Sense.Applicant | Sense.Number | Sense.Detail | Sense.Team | Sense.Post | Sense.Group;

    private readonly List<Column> _unused;

    /// <param name="sheet">The sheet.</param>
    /// <param name="kind"><see cref="Sense.Post"/> or <see cref="Sense.Group"/>.</param>
    /// <param name="builder">It has the corrections, and learns the outline even if a guess then fails.</param>
    public Catalogue(Sheet sheet, Sense kind, DraftBuilder builder)
    {
        var header = Header.Find(sheet, null, first => IsData(sheet.Rows, first));
        Table = new Table(sheet, header, new CellText(new ReadOptions(), new Register("post", 0, new Notes())));
        var given = kind.ListIn(builder.Options).Columns;
        _unused = Table.Columns.FindAll(column => !given.ContainsKey(Sheet.Letter(column.Index)));
        ListColumnUse GivenUse(Column column) => given.GetValueOrDefault(Sheet.Letter(column.Index));
        Column? Given(ListColumnUse use) => Table.Columns.FindAll(column => GivenUse(column) == use) switch
        {
            [var one, var other, ..] => throw Table.Place.Refuse($"{one.Label} and {other.Label} cannot have the same use"),
            var found => found.FirstOrDefault(),
        };

        Report(kind, builder, GivenUse);
        Minimum = Given(ListColumnUse.Minimum) ?? Take(column => column.Phrase.Has(Sense.Minimum) && !column.HoldsText);
        GroupCapacity = kind == Sense.Post
            ? Given(ListColumnUse.GroupCapacity)
                ?? Take(column => IsCapacity(column) && column.Phrase.Has(Sense.Group) && !column.Phrase.Has(Sense.Team))
            : null;
        Capacity = Given(ListColumnUse.Capacity) ?? TakeCapacity();
        var other = kind == Sense.Post ? Sense.Group : Sense.Post;
        Related = Given(ListColumnUse.Related)
            ?? Take(column => column.Phrase.IsOnly(other, Label | Sense.Applicant) && !column.Phrase.Has(kind))
            ?? (kind == Sense.Post ? Take(column => column.Phrase.IsOnly(Sense.Group, Sense.Post | Label)) : null);
        Name = Given(ListColumnUse.Name)
            ?? Take(column => IsName(column, kind)) ?? Take(column => column.HoldsText) ?? Take(_ => true)
            ?? throw sheet.Place.Refuse($"no column holds the names of the {(kind == Sense.Post ? "posts" : "groups")}");
        SecondName = Given(ListColumnUse.SecondName)
            ?? Take(column => IsName(column, kind) && column.Filled == Table.Rows.Count);
        IsHeaded = Capacity is not null || Minimum is not null || Related is not null;
        InferFromShape(kind);
        Report(kind, builder, UseOf);
    }

    public Table Table { get; }

    public Column Name { get; }

    /// <summary>A title beside a code, or the reverse.</summary>
    public Column? SecondName { get; }

    public Column? Capacity { get; private set; }

    public Column? Minimum { get; private set; }

    /// <summary>A post's group, or a group's posts.</summary>
    public Column? Related { get; private set; }

    public Column? GroupCapacity { get; }

    /// <summary>Whether the headings themselves say that this is such a table.</summary>
    public bool IsHeaded { get; }

    /// <summary>The rows, each with its name. A row without one is an error.</summary>
    public IEnumerable<(Row Row, string Name)> Entries(Notes notes)
    {
        Table.ReportTo(notes);
        Table.CheckWidths(notes, []);
        foreach (var row in Table.Rows)
        {
            if (row[Name.Index] is { Length: > 0 } name && !Spelling.IsFailure(name))
            {
                yield return (row, name);
            }
            else
            {
                notes.Error(Table.At(row, Name), $"the row holds {Ids.Quote(Table.FirstText(row))}, but no name");
            }
        }
    }

    private static bool IsData(List<Row> rows, int first)
    {
        var cells = rows[first].Cells.Where(cell => cell.Length > 0).ToList();
        if (cells.Exists(cell => CellText.Number(cell) is not null))
        {
            return true;
        }

        const Sense Known = Sense.Post | Sense.Group | Label | Sense.Capacity | Sense.Minimum;
        var headings = cells.Count(cell => new Phrase(cell).IsOnly(Known, Counted));
        var overNumbers = rows.Skip(first + 1).Take(5).Any(row =>
            row.Cells.Index().Any(cell => CellText.Number(cell.Item) is not null && rows[first][cell.Index].Length > 0));
        return !overNumbers && headings * 2 < cells.Count;
    }

    private static bool IsName(Column column, Sense kind) => column.Filled > 0 && column.Phrase.IsOnly(kind | Label);

    private static bool IsCapacity(Column column) =>
        column.Phrase.IsOnly(Sense.Capacity, Counted) && (column.Filled == 0 || column.Share(cell => cell.Any(char.IsDigit)) > 0
            || !column.Phrase.Words.Any(word => word is "place" or "space" or "available"))
        || (column.HoldsNumbers && (column.Phrase.Has(Sense.Capacity) || column.Phrase.IsOnly(Sense.Applicant, Sense.Number)));

    private void Report(Sense kind, DraftBuilder builder, Func<Column, ListColumnUse> useOf) => kind.Sketch(builder, list => list with
    {
        Sheet = Table.Place.Sheet,
        Columns = [.. Table.Columns.Select(column => (Sheet.Letter(column.Index), column.Heading, useOf(column)))],
    });

    private ListColumnUse UseOf(Column column) => column == Name ? ListColumnUse.Name
        : column == SecondName ? ListColumnUse.SecondName
        : column == Capacity ? ListColumnUse.Capacity
        : column == Minimum ? ListColumnUse.Minimum
        : column == Related ? ListColumnUse.Related
        : column == GroupCapacity ? ListColumnUse.GroupCapacity
        : ListColumnUse.Ignored;

    private Column? TakeCapacity()
    {
        var found = _unused.FindAll(IsCapacity);
        var plain = found.FindAll(column => column.Phrase.Words.Any(word => word is "capacity" or "max" or "maximum"));
        return (plain.Count > 0 ? plain : found) switch
        {
            [] => null,
            [var only] => Take(column => column == only),
            var several => throw Table.Place.Refuse(
                $"any of {string.Join(", ", several.Take(8).Select(column => column.Label))} could hold the capacities. Rename all but one."),
        };
    }

    /// <summary>Reads columns whose headings are absent or unknown by what they hold, and says so unless it is obvious.</summary>
    private void InferFromShape(Sense kind)
    {
        var numeric = _unused.FindAll(column => column.HoldsNumbers && !column.IsDetail && !column.IsRemark);
        var isBare = Table.HeaderRow == 0;
        if (Capacity is null && numeric is [var only])
        {
            Capacity = Take(column => column == only);
            if (!isBare)
            {
                Table.Warn(Table.At(only), "this column is taken for the capacities. If that is right, call it \"Capacity\".");
            }
        }
        else if ((Capacity ?? Minimum) is null && numeric is [var left, var right] && isBare && kind == Sense.Post
            && (Fits(left, right) || Fits(right, left)))
        {
            (Minimum, Capacity) = Fits(left, right) ? (left, right) : (right, left);
            Table.Warn(
                Table.Place,
                $"without headings, {Minimum.Label} is taken for the minimums and {Capacity.Label} for the capacities");
        }
        else if (Capacity is null && numeric.Count > 1)
        {
            throw Table.Place.Refuse("several columns hold numbers. Give the one with the capacities the heading \"Capacity\".");
        }
        else if (Capacity is null && _unused.Count > 0)
        {
            Table.Warn(Table.Place, "no column holds capacities. If one should, give it the heading \"Capacity\".");
        }

        if (isBare && Related is null && _unused.FindAll(column => column != Minimum && column != Capacity) is [var last]
            && last.Index > Capacity?.Index)
        {
            Related = last;
            Table.Warn(
                Table.Place, $"without headings, {last.Label} is taken for the {(kind == Sense.Post ? "groups" : "posts")}");
        }
        else if (_unused.FindAll(column => column.Filled > 0 && column != Minimum && column != Capacity) is { Count: > 0 } unread)
        {
            Table.Warn(Table.Place, $"not read: {string.Join(", ", unread.Take(12).Select(column => column.Label))}");
        }
    }

    private bool Fits(Column minimum, Column capacity) =>
        !Table.Rows.Exists(row => CellText.Seats(row[minimum.Index]) > CellText.Seats(row[capacity.Index]));

    private Column? Take(Predicate<Column> test)
    {
        var column = _unused.Find(test);
        _unused.RemoveAll(other => other == column);
        return column;
    }
}
