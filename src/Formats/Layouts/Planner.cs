using Rankmax.Formats.Drafts;
using Rankmax.Formats.Reading;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Layouts;

/// <summary>Decides what each column of a sheet is for. The options go first, then the headings, then the cells.</summary>
internal sealed class Planner(Table table, ReadOptions options)
{
    private readonly List<Column> _free = [.. table.Columns];

    public static Plan Make(Sheet sheet, ReadOptions options, Register posts)
    {
        var cells = new CellText(options, posts);
        var needsHeadings = options.Layout is Layout.PostColumns or Layout.ApplicantColumns;
        var header = Header.Find(sheet, options.HeaderRow, first => !needsHeadings && IsData(sheet.Rows, first, cells));
        return new Planner(new Table(sheet, header, cells), options).Make();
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
        var dismissed = Claim(options.IgnoreColumns, "--ignore-columns", ColumnUse.Ignored);
        var identity = options.IdColumns.Select(name => ClaimOne(name, "--id-column", ColumnUse.Id)).ToList();
        var time = options.TimeColumn is { } name ? ClaimOne(name, "--time-column", ColumnUse.Time) : null;
        var given = Claim(options.Columns, "--columns", ColumnUse.Choices);
        if (table.Rows.Count == 0)
        {
            throw table.Place.Refuse(table.HeaderRow == 0 ? "there are no applicants in it"
                : $"there are no applicants beneath the headings in row {table.HeaderRow}. If that row is one, give --header-row 0.");
        }

        var times = _free.FindAll(IsTime);
        (time
            ?? times.OrderBy(column => (column.Phrase.Has(Sense.Start), -column.Filled)).FirstOrDefault())?.Use = ColumnUse.Time;
        _free.RemoveAll(times.Contains);
        if (ApplicantColumns.Find(table, _free, given, identity) is { } transposed)
        {
            transposed.Columns.ForEach(column => column.Use = ColumnUse.Choices);
            return new Plan(table, transposed, [], dismissed);
        }

        ClaimFirst(ColumnUse.Capacity, column => column.Phrase.IsOnly(Sense.Capacity, Sense.Post | Sense.Applicant | Sense.Number)
            && column.Phrase.Words.Any(word => word is "capacity" or "max" or "maximum" or "quota" or "load")
            && column.HoldsNumbers);
        ClaimFirst(ColumnUse.Pinned, column => column.Phrase.IsOnly(Sense.Pin, Sense.Post) && column.Heading != "PIN"
            && (!column.HoldsRanks || column.HoldsPosts));

        var candidates = new Identities(table, _free);
        _free.RemoveAll(identity.Count > 0 ? candidates.IsHeaded : candidates.Holds);
        var arrangement = Arrange(given, (identity.Count > 0 ? identity : candidates.Likeliest).FirstOrDefault());
        arrangement.Columns.ForEach(column => column.Use = ColumnUse.Choices);
        identity = identity.Count > 0 ? identity : candidates.Choose(mayRepeat: arrangement.Layout == Layout.ChoiceRows);
        identity.ForEach(column => column.Use = ColumnUse.Id);
        return new Plan(table, arrangement, identity, dismissed);
    }

    private Arrangement Arrange(List<Column> given, Column? id)
    {
        var columns = given.Count > 0 ? given : _free;
        Arrangement[] all =
        [
            .. ChoiceColumns.Find(table, columns), .. ChoiceRows.Find(table, columns, id),
            .. PostColumns.Find(table, columns), .. OrderCell.Find(table, columns),
        ];
        var fitting = all.Where(way => (options.Layout ?? way.Layout) == way.Layout && way.Columns.Count >= given.Count).ToList();
        var best = fitting.Where(way => way.Evidence == fitting.Max(other => other.Evidence)).ToList();
        var isListed = given.Count > 1 && given.Count == options.Columns.Length;
        return best switch
        {
            [{ Evidence: Evidence.Faint }] when given.Count > 0 && options.Tiers.IsEmpty => Force(given),
            [{ Layout: Layout.ChoiceColumns }] when isListed => ChoiceColumns.InOrder(given),
            [var only] => only,
            [] when given.Count > 0 => Force(given),
            [] when options.Layout is not null => Force(_free.FindAll(column => !column.IsRemark && !column.IsDetail)),
            [] => throw NothingFound(),
            _ => throw Ambiguous(best),
        };
    }

    private Arrangement Force(List<Column> columns) => (options.Layout, columns) switch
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

    private InputException NothingFound() => table.Place.Refuse(table.HeaderRow == 0
        ? $"row {table.Rows[0].Number} looks like data, and without headings it is not clear what the cells mean. "
            + $"Give --layout choice-columns if they name posts, or --header-row {table.Rows[0].Number} if that row has the headings."
        : $"no choices were found under the headings in row {table.HeaderRow}: {Prose.Quoted(table.Columns.Select(c => c.Heading))}. "
            + "Name their columns with --columns, or the headings' row with --header-row (0 for none).");

    private InputException Ambiguous(List<Arrangement> ways)
    {
        var readings = ways.Take(4).Select(way =>
            $"{way.Columns[0].Label}{(way.Columns.Count > 1 ? $" to {way.Columns[^1].Label}" : "")} as {Prose.Kebab(way.Layout)}");
        var option = ways.DistinctBy(way => way.Layout).Count() == ways.Count ? "--layout" : "--columns";
        return table.Place.Refuse(
            $"the choices can be read in more than one way: {string.Join(", or ", readings)}. Choose with {option}.");
    }

    private static bool IsTime(Column column) => column.Phrase.IsOnly(Sense.Time | Sense.Start, Sense.Response | Sense.Post)
        ? column.Share(cell => CellText.Number(cell) is not (>= 0 and < 10_000) && cell.Any(char.IsDigit)) >= 0.5
            && (column.Phrase.Words is not ["time"] || column.HoldsNumbers || column.Share(Moments.IsDate) > 0
                || column.IsMostlyDistinct)
        : !column.Phrase.Has(Sense.Preference | Sense.Detail | Sense.Post) && column.Phrase.Number is null
            && column.IsMostlyDistinct
            && column.Sample.Take(10).All(cell => cell.Contains(':') && Moments.IsDate(cell));

    private List<Column> Claim(IEnumerable<string> names, string option, ColumnUse use)
    {
        var columns = names.SelectMany(name => table.Named(name, option)).Distinct().Where(_free.Remove).ToList();
        columns.ForEach(column => column.Use = use);
        return columns;
    }

    private Column ClaimOne(string name, string option, ColumnUse use) => Claim([name], option, use) switch
    {
        [var only] => only,
        [] => throw table.Place.Refuse($"{option}: the column {Ids.Quote(name)} is already named in an option"),
        var several => throw table.Place.Refuse(
            $"{option}: {Ids.Quote(name)} fits the columns {Prose.Quoted(several.Select(c => Sheet.Letter(c.Index)))}. Give one letter."),
    };

    private void ClaimFirst(ColumnUse use, Predicate<Column> test)
    {
        if (_free.Find(column => test(column) && !table.Cells.IsPost(column.Heading)) is { } column)
        {
            column.Use = use;
            _free.Remove(column);
        }
    }
}
