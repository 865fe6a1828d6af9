using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.People;

/// <summary>Sorts the rows of a table by applicant, and adds each with the list that a layout finds in their rows.</summary>
internal sealed class Respondents(Roles roles, DraftBuilder builder)
{
    private readonly List<string> _unfinished = [];
    private readonly Dictionary<string, (string Id, int Row)> _names = [];

    // A second address, or a second response without one, makes a second applicant. A student number is taken at its word.
    private readonly List<Column> _doubtedName = roles.Identity is [var id] && (id.HoldsAddresses || roles.Candidates.IsSerial(id))
        ? roles.Candidates.Name
        : [];

    public Table Table => roles.Table;

    public Roles Roles => roles;

    public Repeats Repeats { get; } = new(roles.Table, roles, builder.Notes);

    public PersonColumns Terms { get; } = new(roles.Table, builder);

    /// <summary>Each applicant's rows, in the order in which the applicants first appear.</summary>
    /// <param name="continues">Whether a row without a name belongs to the applicant of the row above.</param>
    public IReadOnlyList<List<Row>> ByApplicant(Func<Row, Row, bool>? continues = null)
    {
        var applicants = new OrderedDictionary<string, List<Row>>();
        var (previous, previousId) = (default(List<Row>), "");
        foreach (var row in Table.Rows)
        {
            var id = roles.IdOf(row);
            if (previous is not null && (id.Length > 0 ? id == previousId : continues?.Invoke(previous[^1], row) == true))
            {
                previous.Add(row);
            }
            else if (id.Length == 0 || Spelling.IsFailure(id))
            {
                ReportNameless(row, id);
                previous = null;
            }
            else
            {
                var key = Spelling.Fold(id);
                if (!applicants.TryGetValue(key, out previous))
                {
                    applicants[key] = previous = new List<Row>(1);
                }

                previous.Add(row);
                previousId = id;
            }
        }

        return applicants.Values;
    }

    /// <summary>Adds every applicant of a table that has one row for each.</summary>
    public void AddEach(Func<Row, List<Wish>> listOf)
    {
        foreach (var rows in ByApplicant())
        {
            var row = rows.Count == 1 ? rows[0] : Repeats.Choose(rows, Ids.Quote(roles.IdOf(rows[0])));
            Add(roles.IdOf(row), listOf(row), rows.Count == 1 ? rows : [row]);
        }
    }

    public void Add(string id, List<Wish> list, List<Row> rows)
    {
        var place = Table.At(rows[0], roles.Identity.FirstOrDefault());
        Terms.Take(builder.Add(id, list, place), rows);
        if (roles.Progress?.IsFinished(rows[0]) == false)
        {
            _unfinished.Add(id);
        }

        if (Roles.TextOf(rows[0], _doubtedName) is [_, ..] name && !_names.TryAdd(Spelling.Fold(name), (id, rows[0].Number)))
        {
            var first = _names[Spelling.Fold(name)];
            builder.Notes.Warn(place, $"{Ids.Quote(name)} is {Ids.Quote(id)} here and {Ids.Quote(first.Id)} in row {first.Row}, "
                + "and is read as two people. If they are one, delete a row.");
        }
    }

    /// <summary>Reads what had to wait for all the lists.</summary>
    public void Finish()
    {
        Terms.Finish();
        if (_unfinished.Count > 0)
        {
            builder.Notes.Warn(
                Table.At(roles.Progress!.Column), $"{Prose.Quoted(_unfinished)} did not finish, and what they gave is read");
        }
    }

    /// <summary>Says what is wrong with a row that names nobody. It is an error if somebody's choices would be lost.</summary>
    private void ReportNameless(Row row, string failure)
    {
        var place = Table.At(row, roles.Identity[0]);
        if (failure.Length > 0)
        {
            builder.Notes.Error(place, Spelling.DescribeFailure(failure, "a name"));
        }
        else if (roles.Progress?.IsFinished(row) == false)
        {
            builder.Notes.Warn(place, "this response is unfinished and has no name, so it is not read");
        }
        else if (roles.FirstAnswer(row) is { } column)
        {
            builder.Notes.Error(place, $"the cell has no name, so {Ids.Quote(row[column.Index])} in {column.Label} belongs to "
                + "nobody. Fill it in, or name another column with --id-column.");
        }
        else
        {
            builder.Notes.Warn(
                Table.At(row), $"{Ids.Quote(row.FirstText)} is not read: its row has no applicant and no choices");
        }
    }
}
