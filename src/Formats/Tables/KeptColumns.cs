using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Tables;

/// <summary>The columns of a table that are kept as details. Two that share a detail's name are the halves of it.</summary>
internal sealed class KeptColumns
{
    private readonly Table _table;
    private readonly Notes _notes;
    private readonly List<(string Name, List<Column> Columns)> _details;

    public KeptColumns(Table table, Notes notes)
    {
        (_table, _notes) = (table, notes);
        _details = [.. table.Columns.Where(column => column.IsKept)
            .OrderBy(column => column.Detail switch { "name" => 0, "email" => 1, _ => 2 })
            .ThenBy(column => column.Detail == "name" ? PlaceInName(column) : 0)
            .GroupBy(column => column.Detail!, (name, columns) => (name, columns.ToList()))];
        if (_details.Count > Limits.Details)
        {
            throw table.Place.Refuse(
                $"{_details.Count} columns would be kept as details, and the limit is {Limits.Details}. Name fewer in --details.");
        }
    }

    /// <summary>Lets each column that has no name as a detail yet go by its heading, or its letter if that is taken.</summary>
    public static void Name(Table table, IEnumerable<Column> columns)
    {
        var taken = table.Columns.Select(column => column.Detail).Concat(["name", "email"]).ToHashSet();
        foreach (var column in columns.Where(column => column.Detail is null))
        {
            var heading = string.Concat(column.Heading.EnumerateRunes().Take(Limits.DetailNameLength));
            column.Detail = heading != "" && taken.Add(heading) ? heading : $"column {Sheet.Letter(column.Index)}";
        }
    }

    /// <summary>Adds what the first of some rows with anything in these columns says.</summary>
    public DetailsDraft Add(DetailsDraft details, List<Row> rows) =>
        _details.Count == 0 ? details : details.With(_details.Select(detail => (detail.Name, ValueOf(detail.Columns, rows)))
            .Where(detail => detail.Item2 != "" || details.Cells?.Any(cell => cell.Name == detail.Name) != true));

    private static int PlaceInName(Column column) => column.Phrase.Has(Sense.GivenName) ? 0
        : column.Phrase.Has(Sense.FamilyName) || column.Phrase.Words is ["last"] ? 2
        : 1;

    private string ValueOf(List<Column> columns, List<Row> rows)
    {
        var row = rows.Find(row => columns.Exists(column => row[column.Index] != "")) ?? rows[0];
        var value = string.Join(' ', columns.Select(column => row[column.Index]).Where(cell => cell != ""));
        if (value == Spelling.Uncalculated)
        {
            _notes.Error(_table.At(row, columns[0]), Spelling.DescribeFailure(value, "a detail"));
        }
        else if (value.Length > Limits.DetailLength && value.EnumerateRunes().Count() > Limits.DetailLength)
        {
            _notes.Error(_table.At(row, columns[0]), $"a detail has at most {Prose.Number(Limits.DetailLength)} characters. "
                + "Shorten this one, or name only other columns in --details.");
        }

        return value;
    }
}
