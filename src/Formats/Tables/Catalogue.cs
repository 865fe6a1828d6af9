using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Tables;

/// <summary>A table that lists posts or groups, with or without headings, and which of its columns says what.</summary>
internal sealed class Catalogue
{
    private const Sense Label = Sense.Name | Sense.Number;
    private const Sense Counted = Sense.Applicant | Sense.Number | Sense.Background | Sense.Team | Sense.Post | Sense.Group;

    private static readonly string[] Descriptions = ["description", "abstract", "summary", "about", "beschreibung", "descripcion"];

    private readonly List<Column> _unused;
    private readonly Sense _kind;
    private readonly DraftBuilder _builder;
    private readonly Dictionary<Column, ListColumnUse> _given = [];

    /// <param name="sheet">The sheet.</param>
    /// <param name="kind"><see cref="Sense.Post"/> or <see cref="Sense.Group"/>.</param>
    /// <param name="builder">It has the corrections, and learns the outline even if a guess then fails.</param>
    public Catalogue(Sheet sheet, Sense kind, DraftBuilder builder)
    {
        (_kind, _builder) = (kind, builder);
        var header = Header.Find(sheet, null, first => IsData(sheet.Rows, first));
        Table = new Table(sheet, header, new CellText(new ReadOptions(), new Register("post", 0, new Notes())));
        Report(_given.GetValueOrDefault);
        foreach (var (name, use) in kind.ListIn(builder.Options).Columns)
        {
            _given[Table.NamedOnce(name, kind.Option("columns"))] = use;
        }

        Report(_given.GetValueOrDefault);
        _unused = Table.Columns.FindAll(column => !_given.ContainsKey(column));
        GroupMinimum = Given(ListColumnUse.GroupMinimum) ?? Take(column => IsMinimum(column) && IsOfGroup(column));
        Minimum = Given(ListColumnUse.Minimum) ?? Take(column => IsMinimum(column) && !CountsPosts(column));
        GroupCapacity = Given(ListColumnUse.GroupCapacity) ?? Take(column => IsCapacity(column) && IsOfGroup(column));
        Capacity = Given(ListColumnUse.Capacity) ?? TakeCapacity();
        Name = Given(ListColumnUse.Name) ?? Take(column => IsName(column, kind)) ?? Take(column => MayName(column) && !IsRelated(column))
            ?? Take(MayName) ?? Take(column => column.HoldsText && !IsRelated(column)) ?? Take(column => !IsRelated(column)) ?? Take(_ => true)
            ?? throw sheet.Place.Refuse($"no column holds the names of the {kind.Plural()}. {Remedy("name")}");
        Related = Given(ListColumnUse.Related) ?? Take(IsRelated);
        SecondName = Given(ListColumnUse.SecondName) ?? Take(column => IsName(column, kind) && column.Filled == Table.Rows.Count);
        InferFromShape();
        Report(UseOf);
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

    public Column? GroupMinimum { get; }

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
                notes.Error(Table.At(row, Name), $"the row holds {Ids.Quote(row.FirstText)}, but no name");
            }
        }
    }

    /// <summary>Keeps the columns that are asked for as details, and names the others that were not read.</summary>
    public void KeepDetails(Register register)
    {
        var options = _builder.Options;
        var keepsAll = options.KeepsAllDetails || (!_builder.StatesRanks && options.Details.IsEmpty);
        var spare = _unused.FindAll(column => column.Filled > 0);
        spare.Find(column => column.Phrase.Words.Any(Descriptions.Contains))?.Detail = "description";
        KeptColumns.Name(Table, spare);
        spare.ForEach(column => column.IsKept = keepsAll || (options.UsualDetails && column.Detail == "description")
            || options.NamedDetails.Any(name => Table.Headed(name) == column || name == column.Detail));
        var details = new KeptColumns(Table, _builder.Notes);
        register.SettleSpellings();
        foreach (var row in Table.Rows)
        {
            if (register.Find(row[Name.Index]) is { } entry)
            {
                entry.Details = details.Add(entry.Details, [row]);
                entry.Details = (keepsAll || options.UsualDetails) && TitleOf(row, entry) is { } title
                    ? entry.Details.With([("name", title)])
                    : entry.Details;
            }
        }

        if (spare.FindAll(column => !column.IsKept) is [_, ..] unread)
        {
            _builder.Notes.Warn(Table.Place, $"not read: {Column.Labels(unread)}. "
                + $"{_kind.Option("columns")} gives a column a use, and --details all keeps them.");
        }
    }

    /// <summary>If a name that is not listed stands in another column, says how to make that column the names.</summary>
    public Problem? PointTo(string name) =>
        Table.Columns.Find(column => column != Name && column.HoldsText && column.Sample.Contains(name, StringComparer.OrdinalIgnoreCase))
            is { } other
            ? Table.At(other).Say($"this column has {Ids.Quote(name)}. If it names the {_kind.Plural()}, give "
                + $"{_kind.Option("columns")} {Ids.Quote($"name={Sheet.Letter(other.Index)}")}.")
            : null;

    private static bool IsMinimum(Column column) => column.Phrase.Has(Sense.Minimum) && (!column.HoldsText || column.Phrase.IsOnly(Sense.Minimum));

    private static bool MayName(Column column) =>
        column is { HoldsText: true, HoldsAddresses: false, IsRemark: false } && column.Sample.Distinct().Count() == column.Sample.Count;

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

    private string? TitleOf(Row row, Entry entry) =>
        (SecondName is { Phrase: var phrase } && !phrase.Has(Sense.Number) ? SecondName : null) is { } titles
        && row[titles.Index] is { Length: <= 1_000 } title && Spelling.Fold(title) != Spelling.Fold(entry.Id) ? title : null;

    private bool IsOfGroup(Column column) => _kind == Sense.Post && column.Phrase.Has(Sense.Group) && !column.Phrase.Has(Sense.Team);

    /// <summary>A group's seats are for people. "Max projects" beside "Max students" counts something else.</summary>
    private bool CountsPosts(Column column) => column.Phrase.Has(Sense.Post) && !column.Phrase.Has(Sense.Applicant)
        && _unused.Exists(other => other.Phrase.Has(Sense.Applicant) && IsMinimum(other) == IsMinimum(column) && other.HoldsNumbers);

    private bool IsRelated(Column column) => _kind == Sense.Post
        ? column.Phrase.IsOnly(Sense.Group, Label | Sense.Applicant) || column.Phrase.IsOnly(Sense.Group, Sense.Post | Label)
        : column.Phrase.IsOnly(Sense.Post, Label | Sense.Applicant) && !column.Phrase.Has(Sense.Group);

    private string Remedy(string use) => $"Say which with {_kind.Option("columns")}, as in {Ids.Quote($"{use}=B")}.";

    private Column? Given(ListColumnUse use) => _given.Keys.Where(column => _given[column] == use).ToList() switch
    {
        [var one, var other, ..] => throw Table.Place.Refuse($"{one.Label} and {other.Label} cannot have the same use"),
        var found => found.FirstOrDefault(),
    };

    private void Report(Func<Column, ListColumnUse> useOf) => _kind.Sketch(_builder, list => list with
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
        : column == GroupMinimum ? ListColumnUse.GroupMinimum
        : ListColumnUse.Ignored;

    private Column? TakeCapacity()
    {
        var found = _unused.FindAll(column => IsCapacity(column) && !CountsPosts(column) && !IsMinimum(column));
        var plain = found.FindAll(column => column.Phrase.Words.Any(word => word is "capacity" or "max" or "maximum"));
        return (plain.Count > 0 ? plain : found) switch
        {
            [] => null,
            [var only] => Take(column => column == only),
            var several => throw Table.Place.Refuse($"any of {Column.Labels(several)} could hold the capacities. {Remedy("capacity")}"),
        };
    }

    /// <summary>Reads columns whose headings are absent or unknown by what they hold, and says so unless it is obvious.</summary>
    private void InferFromShape()
    {
        var numeric = _unused.FindAll(column => column.HoldsNumbers && !column.IsBackground && !column.IsRemark);
        var isBare = Table.HeaderRow == 0;
        if (Capacity is null && numeric is [var only])
        {
            Capacity = Take(column => column == only);
            if (!isBare)
            {
                Table.Warn(Table.At(only), "this column is taken for the capacities. If it is something else, give "
                    + $"{_kind.Option("columns")} {Ids.Quote($"ignore={Sheet.Letter(only.Index)}")}.");
            }
        }
        else if ((Capacity ?? Minimum) is null && numeric is [var left, var right] && isBare
            && (Fits(left, right) || Fits(right, left)))
        {
            (Minimum, Capacity) = Fits(left, right) ? (left, right) : (right, left);
            _unused.RemoveAll(numeric.Contains);
            Table.Warn(
                Table.Place,
                $"without headings, {Minimum.Label} is taken for the minimums and {Capacity.Label} for the capacities");
        }
        else if (Capacity is null && numeric.Count > 1)
        {
            throw Table.Place.Refuse($"any of {Column.Labels(numeric)} could hold the capacities. {Remedy("capacity")}");
        }
        else if (Capacity is null && _unused.Exists(column => !column.IsRemark))
        {
            Table.Warn(Table.Place, $"no column seems to hold capacities. Does one? {Remedy("capacity")}");
        }

        if (isBare && Related is null && _unused is [var last] && last.Index > Capacity?.Index)
        {
            Related = Take(column => column == last);
            Table.Warn(Table.Place, $"without headings, {last.Label} is taken for the {(_kind == Sense.Post ? "groups" : "posts")}");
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
