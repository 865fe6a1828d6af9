using Rankmax.Formats.Layouts;
using Rankmax.Formats.People;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Judging;

/// <summary>
/// Decides what each column of a sheet is for. The options go first, then the headings. The layouts propose readings of the
/// columns that are left, and the <see cref="Judge"/> chooses one.
/// </summary>
internal sealed class Planner(Table table, ReadOptions options, HashSet<string> otherHeadings)
{
    private readonly List<Column> _free = [.. table.Columns];

    public static Plan Make(Sheet sheet, ReadOptions options, DraftBuilder builder)
    {
        var cells = new CellText(options, builder.Posts);
        var header = Header.Find(sheet, options.HeaderRow, first => options.Layout switch
        {
            Layout.PostColumns or Layout.ApplicantColumns => false,
            Layout.People => PeopleTable.IsSomebody(sheet.Rows[first]),
            _ => IsData(sheet.Rows, first, cells),
        });
        return new Planner(new Table(sheet, header, cells), options, builder.OtherHeadings).Make();
    }

    /// <summary>A first row is data if it has no heading of ours, and what it holds comes again below.</summary>
    private static bool IsData(List<Row> rows, int first, CellText cells)
    {
        var row = rows[first];
        var values = row.Cells.Where(cell => cell.Length > 0).Skip(1).ToList();
        var below = rows.Skip(first + 1).Take(200).SelectMany(other => other.Cells).Where(cell => cell.Length > 0).ToList();
        var keys = below.Select(Spelling.Fold).ToHashSet();
        var (numbers, words) =
            (values.FindAll(v => CellText.Number(v) is not null), values.FindAll(v => CellText.Number(v) is null));
        var hasCorner = row.Cells.Index().Any(cell => cell.Item.Length == 0 && cell.Index < row.Cells.Length - row.Filled
            && rows.ElementAtOrDefault(first + 1)?[cell.Index].Length > 0);
        if (hasCorner || row.Cells.Any(Header.IsHeading))
        {
            return false;
        }

        return row.Cells.Any(Moments.IsDate) && below.Exists(Moments.IsDate)
            || words.Exists(word => keys.Contains(Spelling.Fold(word)))
            || (values.Count > 0 && values.TrueForAll(cells.IsPost)
                && below.Exists(cell => cells.IsPost(cell) && !cells.IsRank(cell)))
            || (numbers.Count > 0 && numbers.Count(keys.Contains) * 2 > numbers.Count && numbers.Count >= words.Count)
            || (words is [var list] && list.Split([';', '>', ',']) is { Length: > 1 } pieces
                && below.Exists(cell => cell.Contains(pieces[0].Trim(), StringComparison.Ordinal)));
    }

    private Plan Make()
    {
        Claim(options.IgnoreColumns, "--ignore-columns", ColumnUse.Ignored).ForEach(column => column.IsDismissed = true);
        var identity = options.IdColumns.Select(name => ClaimOne(name, "--id-column", ColumnUse.Id)!).ToList();
        var time = ClaimOne(options.TimeColumn, "--time-column", ColumnUse.Time);
        var hasTerms = ClaimOne(options.PriorityColumn, "--priority-column", ColumnUse.Priority) is not null
            | ClaimOne(options.ExcludedColumn, "--excluded-column", ColumnUse.Excluded) is not null;
        var given = Claim(options.Columns, "--columns", ColumnUse.Choices);
        if (table.Rows.Count == 0)
        {
            throw table.Place.Refuse(table.HeaderRow == 0 ? "there are no applicants in it"
                : $"there are no applicants beneath the headings in row {table.HeaderRow}. If that row is one, give --header-row 0.");
        }

        var progress = ClaimBookkeeping(time);
        if (ApplicantColumns.Propose(table, _free, given, identity) is { } transposed)
        {
            transposed.Columns.ForEach(column => column.Use = ColumnUse.Choices);
            return hasTerms || !options.NamedDetails.All(IsElsewhere)
                ? throw table.Place.Refuse("the columns are applicants, so their priorities and details must come from --applicants")
                : new Plan(new Roles(table, [], transposed.Columns, new Identities(table, [])), transposed, []);
        }

        PersonColumns.Claim(table, _free);
        var (candidates, people) = (new Identities(table, _free), new Identities(table, [.. identity, .. _free]));
        var details = options.NamedDetails.SelectMany(name => PersonDetails.Called(name, people) is [_, ..] contact ? contact
            : IsElsewhere(name) && table.Headed(name) is null ? []
            : table.Named(name, "--details")).ToList();
        _free.RemoveAll(column => (identity.Count > 0 ? candidates.IsHeaded(column) : candidates.Holds(column))
            || details.Contains(column) || table.Export?.Owns(column) == true);
        var reading = Choose(given, identity, candidates);
        reading.Columns.ForEach(column => column.Use = ColumnUse.Choices);
        ClaimExclusions(reading);
        identity = identity.Count > 0 ? identity : candidates.Choose(mayRepeat: reading.Layout == Layout.ChoiceRows);
        identity.ForEach(column => column.Use = ColumnUse.Id);

        var roles = new Roles(table, identity, reading.Columns, people) { Progress = progress };
        var keepsAll = options.KeepsAllDetails || (reading.Layout == Layout.People && options is { Details.IsEmpty: true, UsualDetails: false });
        PersonDetails.Choose(roles, details, keepsAll, column =>
            reading.Layout != Layout.ChoiceRows || ChoiceRows.IsOfApplicant(table, identity[0], column));
        return new Plan(roles, reading, details);
    }

    private bool IsElsewhere(string heading) => otherHeadings.Contains(Spelling.Fold(heading));

    /// <summary>Takes the columns that say when a response was sent, and whether it was finished.</summary>
    private ResponseProgress? ClaimBookkeeping(Column? time)
    {
        var times = _free.FindAll(IsTime);
        (time ?? times.OrderBy(column => (column.Phrase.Has(Sense.Start), -column.Filled)).FirstOrDefault())?.Use = ColumnUse.Time;
        var progress = ResponseProgress.Find(table);
        if (progress?.Column.Use == ColumnUse.Ignored)
        {
            progress.Column.Use = ColumnUse.Progress;
        }

        _free.RemoveAll(column => times.Contains(column) || column == progress?.Column);
        return progress;
    }

    /// <summary>Some columns of conflicts can be told from choices only once the choices are found.</summary>
    private void ClaimExclusions(Proposal reading) => _free
        .FindAll(column => column is { Use: ColumnUse.Ignored, Sample.Count: > 0 } && (PersonColumns.StatesExclusions(column)
            || (reading.Layout == Layout.ChoiceRows && column.Sample.TrueForAll(CellText.IsConflict))))
        .ForEach(column => column.Use = ColumnUse.Excluded);

    private Proposal Choose(List<Column> given, List<Column> identity, Identities candidates)
    {
        var columns = given.Count > 0 ? given : _free;
        var id = (identity.Count > 0 ? identity : candidates.Likeliest).FirstOrDefault();
        var others = identity.Count == 0 || given.Count > 0 ? [] : candidates.All.Select(some => some[0]).Where(candidates.IsHeaded).ToList();
        Proposal[] all = given.Count == 0 && table.Export?.PostColumns.FindAll(c => !c.IsDismissed) is [_, ..] marked
            ? [new PostColumns(marked, Evidence.Stated)]
            :
            [
                .. ChoiceColumns.Propose(table, columns), .. ChoiceRows.Propose(table, columns, id, others),
                .. PostColumns.Propose(table, columns), .. OrderCell.Propose(table, columns),
                .. NoChoices.Propose(table, columns, id is not null && (identity.Count > 0 || candidates.IsHeaded(id))),
            ];
        var fitting = all.Where(way => (options.Layout ?? way.Layout) == way.Layout && way.Columns.Count >= given.Count).ToList();
        if (given.Count > 0 && (fitting.Count == 0 || (fitting is [{ Evidence: Evidence.Faint }] && options.Tiers.IsEmpty)))
        {
            fitting = [Force(given)];
        }
        else if (fitting.Count == 0 && options.Layout is not null)
        {
            var rest = _free.FindAll(column => !column.IsRemark && !column.IsBackground);
            fitting = [Force(options.Layout == Layout.ChoiceColumns ? ChoiceColumns.WithoutCounts(rest) : rest)];
        }

        // Columns that the user listed one by one are in the order of the choices.
        var reading = Judge.Choose(table, fitting, columns) ?? throw NothingFound();
        return reading.Layout == Layout.ChoiceColumns && given.Count > 1 && given.Count == options.Columns.Length
            ? ChoiceColumns.InOrder(given)
            : reading;
    }

    private Proposal Force(List<Column> columns) => (options.Layout, columns) switch
    {
        (_, []) => throw NothingFound(),
        (Layout.ChoiceRows, { Count: <= 2 }) => new ChoiceRows(columns[0], columns.ElementAtOrDefault(1), Evidence.Stated),
        (Layout.OrderCell, [var only]) => new OrderCell(only, Evidence.Stated),
        (Layout.ChoiceRows, _) =>
            throw table.Place.Refuse("name the column of the posts and then that of the ranks with --columns"),
        (Layout.OrderCell, _) => throw table.Place.Refuse("name the one column that holds the orders with --columns"),
        (Layout.PostColumns, _) => new PostColumns(columns, Evidence.Stated),
        (null, _) when columns.Exists(column => column.HoldsRanks && !column.HoldsPosts) =>
            new PostColumns(columns, Evidence.Stated),
        _ => ChoiceColumns.InOrder(columns),
    };

    private InputException NothingFound() => table.Place.Refuse(
        table.Place.Sheet is null && table.Columns is [var only] && only.Share(cell => cell.Contains(' ')) > 0.5
        ? "each line is one cell. If spaces separate an applicant and their choices, give --separator space; "
            + "if it lists people who have not chosen yet, give --layout people."
        : table.HeaderRow == 0
        ? $"row {table.Rows[0].Number} looks like data, and without headings it is not clear what the cells mean. "
            + $"Give --layout choice-columns if they name posts, or --header-row {table.Rows[0].Number} if that row has the headings."
        : $"no choices were found under the headings in row {table.HeaderRow}: {Prose.Quoted(table.Columns.Select(c => c.Heading))}. "
            + "Name their columns with --columns, or the headings' row with --header-row (0 for none). "
            + "If nobody has chosen yet, give --layout people.");

    private static bool IsTime(Column column) => column.Phrase.IsOnly(Sense.Time | Sense.Start, Sense.Response | Sense.Post)
        ? column.Share(cell => CellText.Number(cell) is not (>= 0 and < 10_000) && cell.Any(char.IsDigit)) >= 0.5
            && (column.Phrase.Words is not ["time"] || column.HoldsNumbers || column.Share(Moments.IsDate) > 0
                || column.IsMostlyDistinct)
        : !column.Phrase.Has(Sense.Preference | Sense.Background | Sense.Post) && column.Phrase.Number is null
            && column.IsMostlyDistinct
            && column.Sample.Take(10).All(cell => cell.Contains(':') && Moments.IsDate(cell));

    private List<Column> Claim(IEnumerable<string> names, string option, ColumnUse use)
    {
        var columns = names.SelectMany(name => table.Named(name, option)).Distinct().Where(_free.Remove).ToList();
        columns.ForEach(column => column.Use = use);
        return columns;
    }

    private Column? ClaimOne(string? name, string option, ColumnUse use)
    {
        var column = name is null ? null : table.NamedOnce(name, option);
        column?.Use = _free.Remove(column) ? use : throw table.Place.Refuse($"{option}: {column.Label} is already named in an option");
        return column;
    }
}
