using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.People;

/// <summary>A list of everybody, beside the choices. It gives their details and terms, and adds those who never answered.</summary>
internal sealed class PeopleTable
{
    private readonly Table _table;
    private readonly DraftBuilder _builder;

    public PeopleTable(Sheet sheet, DraftBuilder builder)
    {
        var header = Header.Find(sheet, null, first => IsSomebody(sheet.Rows[first]));
        var cells = new CellText(new ReadOptions { NoChoice = builder.Options.NoChoice }, builder.Posts);
        (_table, _builder) = (new Table(sheet, header, cells), builder);
        builder.OtherHeadings.UnionWith(_table.Columns.Select(column => Spelling.Fold(column.Heading)));
        builder.OtherHeadings.UnionWith(["name", "email"]);
    }

    /// <summary>Whether the first row of a list of people is one of them, and not their headings.</summary>
    public static bool IsSomebody(Row row) => !row.Cells.Any(cell => Header.IsHeading(cell) || Header.IsCaption(cell));

    /// <summary>The column, or the two halves of a name, with most of the applicants in it. The choices may go by any of them.</summary>
    public static List<Column>? FindApplicants(
        Table table, Identities candidates, Dictionary<string, Person> people, List<Column> among) =>
        candidates.All.Concat(among.Select(column => new List<Column> { column }))
            .Select(columns => (Columns: columns,
                Found: table.Rows.Select(row => Spelling.Fold(Roles.TextOf(row, columns))).Where(people.ContainsKey).Distinct().Count()))
            .Where(candidate => candidate.Found > 0)
            .OrderByDescending(candidate => candidate.Found)
            .FirstOrDefault().Columns;

    public static Dictionary<string, Person> ByName(DraftBuilder builder) =>
        builder.People.DistinctBy(person => Spelling.Fold(person.Id)).ToDictionary(person => Spelling.Fold(person.Id));

    public bool Has(string? heading) => heading is not null && _table.Headed(heading) is not null;

    public void Join()
    {
        _builder.OpenDocument();
        var (people, notes) = (ByName(_builder), _builder.Notes);
        var roles = AssignColumns(people);
        _table.ReportTo(notes);
        _table.CheckWidths(notes, []);
        var (terms, listed) = (new PersonColumns(_table, _builder), new Dictionary<string, Row>());
        foreach (var row in _table.Rows)
        {
            var (id, place) = (roles.IdOf(row), _table.At(row, roles.Identity.FirstOrDefault()));
            var key = Spelling.Fold(id);
            if (id == "" || Spelling.IsFailure(id))
            {
                notes.Error(place, $"the row holds {Ids.Quote(row.FirstText)}, but this cell names nobody");
            }
            else if (!listed.TryAdd(key, row))
            {
                notes.Error(place, $"{Ids.Quote(id)} is already in row {listed[key].Number}");
            }
            else
            {
                terms.Take(people.GetValueOrDefault(key) ?? _builder.Add(id, [], place), [row]);
            }
        }

        terms.Finish();
        var silent = listed.Where(pair => !people.ContainsKey(pair.Key)).Select(pair => roles.IdOf(pair.Value)).ToList();
        foreach (var (i, stranger) in people.Where(pair => !listed.ContainsKey(pair.Key)).Select(pair => pair.Value.Id).Index())
        {
            notes.Warn(_table.Place, $"{Ids.Quote(stranger)} made choices but is not on this list, and takes part all the same"
                + (i < 50 ? Spelling.Suggest(stranger, silent) : ""));
        }
    }

    private Roles AssignColumns(Dictionary<string, Person> people)
    {
        var (options, free) = (_builder.Options, _table.Columns.ToList());
        foreach (var (heading, use) in new[] { (options.PriorityColumn, ColumnUse.Priority), (options.ExcludedColumn, ColumnUse.Excluded) })
        {
            if (heading is not null && _table.Headed(heading) is { } column && free.Remove(column))
            {
                column.Use = use;
            }
        }

        PersonColumns.Claim(_table, free);
        var candidates = new Identities(_table, free);
        var identity = people.Count == 0 ? candidates.Choose(mayRepeat: false)
            : FindApplicants(_table, candidates, people, free) ?? throw _table.Place.Refuse(
                $"no column has the applicants of the choices, such as {Ids.Quote(people.Values.First().Id)}. "
                    + "Name a column of the choices that this list has too with --id-column.");
        identity.ForEach(column => column.Use = ColumnUse.Id);
        foreach (var column in free.Where(column => column is { IsStanding: true, Use: ColumnUse.Ignored } && column.Phrase.Has(Sense.Rank)))
        {
            _table.Warn(_table.At(column), "this column is only kept as a detail. If it says who is served first, give it to --priority-column.");
        }

        var roles = new Roles(_table, identity, [], candidates);
        PersonDetails.Choose(roles, [], keepsAll: true, _ => true);
        return roles;
    }
}
