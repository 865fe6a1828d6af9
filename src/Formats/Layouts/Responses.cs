using Rankmax.Formats.Drafts;
using Rankmax.Formats.Reading;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Layouts;

/// <summary>Sorts the rows of a table by applicant, and decides which of several counts.</summary>
internal sealed class Responses(Plan plan, Notes notes)
{
    private readonly Table _table = plan.Table;
    private readonly Dictionary<DateOrder, int> _trends = [];
    private DateOrder[]? _orders;

    /// <summary>Each applicant's rows, in the order in which the applicants first appear.</summary>
    /// <param name="continues">Whether a row without a name belongs to the applicant of the row above.</param>
    public IEnumerable<List<Row>> ByApplicant(Func<Row, Row, bool>? continues = null)
    {
        var applicants = new OrderedDictionary<string, List<Row>>();
        var (previous, previousId) = (default(List<Row>), "");
        foreach (var row in _table.Rows)
        {
            var id = plan.IdOf(row);
            if (previous is not null && (id.Length > 0 ? id == previousId : continues?.Invoke(previous[^1], row) == true))
            {
                previous.Add(row);
            }
            else if (id.Length == 0 || Spelling.IsFailure(id))
            {
                plan.ReportNameless(row, notes);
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
    public void AddEach(Func<Row, List<Wish>> listOf, DraftBuilder builder)
    {
        foreach (var rows in ByApplicant())
        {
            var row = rows.Count == 1 ? rows[0] : Latest(rows, Ids.Quote(plan.IdOf(rows[0])));
            plan.Add(plan.IdOf(row), listOf(row), [row], builder);
        }
    }

    /// <summary>
    /// The row that counts, with a warning. If that cannot be told, there is an error, and any row is returned.
    /// </summary>
    public Row Latest(List<Row> rows, string subject)
    {
        var numbers = string.Join(", ", rows.Take(8).Select(row => row.Number)) + (rows.Count > 8 ? " and more" : "");
        if (plan.Time is not { } time)
        {
            notes.Error(_table.At(rows[1], plan.Identity[0]), $"{subject} is in rows {numbers}, and no time says which counts. "
                + "Keep one row, or give --id-column, --time-column or --layout choice-rows.");
            return rows[0];
        }

        _orders ??= _table.Cells.Options.Dates is { } given
            ? [given]
            : Moments.PossibleOrders(_table.Rows.Select(row => row[time.Index]));
        if (rows.Find(row => Array.TrueForAll(_orders, order => Moments.Parse(row[time.Index], order) is null)) is { } unclear)
        {
            notes.Error(
                _table.At(unclear, time),
                $"{Ids.Quote(unclear[time.Index])} is not a time, so it is not clear which row counts for {subject}");
            return rows[0];
        }

        var winners = _orders.Select(order => LatestUnder(order, rows, time)).Distinct().ToList();
        if (winners is not [{ } winner])
        {
            notes.Error(_table.At(rows[1], time), $"{subject} is in rows {numbers}, " + (winners.Count > 1
                ? $"and which is the latest depends on how {Ids.Quote(rows[1][time.Index])} is read. Give --dates day-first or month-first."
                : $"and the time {Ids.Quote(rows[1][time.Index])} does not say which counts. Keep one row."));
            return rows[0];
        }

        notes.Warn(_table.Place, $"{subject} is in rows {numbers}; the latest, row {winner.Number}, counts");
        return winner;
    }

    private Row? LatestUnder(DateOrder order, List<Row> rows, Column time)
    {
        var latest = rows.GroupBy(row => Moments.Parse(row[time.Index], order)).MaxBy(group => group.Key)!.ToList();
        if (latest.TrueForAll(row => plan.Arrangement.Columns.TrueForAll(column => row[column.Index] == latest[0][column.Index])))
        {
            return latest[^1];
        }

        // Within one minute, or one day, the file's own order tells, provided that it is sorted by time.
        if (!_trends.TryGetValue(order, out var trend))
        {
            var moments = _table.Rows.Select(row => Moments.Parse(row[time.Index], order)).OfType<DateTimeOffset>().ToList();
            _trends[order] = trend = moments.Zip(moments.Skip(1), (one, next) => Math.Sign(next.CompareTo(one))).Distinct().Sum();
        }

        return trend > 0 ? latest[^1] : trend < 0 ? latest[0] : null;
    }
}
