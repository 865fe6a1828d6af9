using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.People;

/// <summary>Decides whether rows with one name are one person, and which of that person's responses counts.</summary>
internal sealed class Repeats(Table table, Roles roles, Notes notes)
{
    private readonly Dictionary<DateOrder, int> _trends = [];
    private DateOrder[]? _orders;

    /// <summary>The one of several responses that counts.</summary>
    public Row Choose(List<Row> rows, string subject)
    {
        if (AreNamesakes(rows, subject, table.Columns))
        {
            return rows[0];
        }

        // Without word from the form, a response with no choices was abandoned. With no time either, nothing is assumed.
        var finished = rows.FindAll(row =>
            roles.Progress?.IsFinished(row) ?? (roles.Time is null || roles.FirstAnswer(row) is not null));
        if (finished.Count == 0 || finished.Count == rows.Count)
        {
            return Latest(rows, subject);
        }

        var winner = finished.Count == 1 ? finished[0] : Latest(finished, subject);
        notes.Warn(table.Place, $"{subject} is in rows {Prose.Numbers(rows.ConvertAll(row => row.Number))}; row {winner.Number} "
            + "counts, since an unfinished response never replaces a finished one");
        return winner;
    }

    /// <summary>Whether one of these columns tells the rows apart, which is an error unless the user chose the identity.</summary>
    public bool AreNamesakes(List<Row> rows, string subject, IEnumerable<Column> columns)
    {
        var differing = columns.Where(column => roles.TellsApart(column) && Values(rows, column).Skip(1).Any()).ToList();
        if (differing.Count == 0)
        {
            return false;
        }

        var sure = differing.Find(column => roles.IsPersonal(column) && table.Cells.Options.IdColumns.IsEmpty);
        var column = sure ?? differing[0];
        var text = $"{subject} is in rows {Prose.Numbers(rows.ConvertAll(row => row.Number))}, with {Prose.Quoted(Values(rows, column), 3)} "
            + $"as {column.Label}. If they are different people, give --id-column {InOption([.. roles.Identity, column])}";
        if (sure is null)
        {
            notes.Warn(table.At(rows[1], column), text + ". They are read as one.");
            return false;
        }

        notes.Error(table.At(rows[1], column), $"{text}; if they are one, give --ignore-columns {InOption([column])}.");
        return true;
    }

    /// <summary>The row that counts, with a warning. If that cannot be told, there is an error, and any row is returned.</summary>
    public Row Latest(List<Row> rows, string subject)
    {
        var numbers = Prose.Numbers(rows.ConvertAll(row => row.Number));
        if (roles.Time is not { } time)
        {
            var apart = table.Columns.Find(column => column is { Use: ColumnUse.Ignored, IsRemark: false, IsDismissed: false }
                && !roles.Candidates.IsSerial(column) && Values(rows, column).Count() == rows.Count);
            notes.Error(table.At(rows[1], roles.Identity[0]), $"{subject} is in rows {numbers}, and no time says which counts. "
                + "Keep one row, or name the time's column with --time-column. If each row is an applicant, give --id-column "
                + (apart is null ? "with what tells them apart." : $"{InOption([.. roles.Identity, apart])}.")
                + (roles.Answers.Count == 1 ? " If each is one more choice, give --layout choice-rows." : ""));
            return rows[0];
        }

        _orders ??= table.Cells.Options.Dates is { } given
            ? [given]
            : Moments.PossibleOrders(table.Rows.Select(row => row[time.Index]));
        if (rows.Find(row => Array.TrueForAll(_orders, order => Moments.Parse(row[time.Index], order) is null)) is { } unclear)
        {
            notes.Error(
                table.At(unclear, time),
                $"{Ids.Quote(unclear[time.Index])} is not a time, so it is not clear which row counts for {subject}");
            return rows[0];
        }

        var winners = _orders.Select(order => LatestUnder(order, rows, time)).Distinct().ToList();
        if (winners is not [{ } winner])
        {
            notes.Error(table.At(rows[1], time), $"{subject} is in rows {numbers}, " + (winners.Count > 1
                ? $"and which is the latest depends on how {Ids.Quote(rows[1][time.Index])} is read. Give --dates day-first or month-first."
                : $"and the time {Ids.Quote(rows[1][time.Index])} does not say which counts. Keep one row."));
            return rows[0];
        }

        notes.Warn(table.Place, $"{subject} is in rows {numbers}; the latest, row {winner.Number}, counts");
        return winner;
    }

    /// <summary>Columns as an option takes them: by their headings where those are short and plain.</summary>
    private static string InOption(List<Column> columns) => Ids.Quote(string.Join(',', columns.Select(column =>
        column.Heading is { Length: > 0 and < 20 } heading && !heading.AsSpan().ContainsAny(',', '"')
            ? heading
            : Sheet.Letter(column.Index))));

    private IEnumerable<string> Values(List<Row> rows, Column column) =>
        rows.Select(row => row[column.Index]).Where(cell => !table.Cells.IsBlank(cell)).DistinctBy(Spelling.Fold);

    private Row? LatestUnder(DateOrder order, List<Row> rows, Column time)
    {
        var latest = rows.GroupBy(row => Moments.Parse(row[time.Index], order)).MaxBy(group => group.Key)!.ToList();
        if (latest.TrueForAll(row => roles.Answers.TrueForAll(column => row[column.Index] == latest[0][column.Index])))
        {
            return latest[^1];
        }

        // Within one minute, or one day, the file's own order tells, provided that it is sorted by time.
        if (!_trends.TryGetValue(order, out var trend))
        {
            var moments = table.Rows.Select(row => Moments.Parse(row[time.Index], order)).OfType<DateTimeOffset>().ToList();
            _trends[order] = trend = moments.Zip(moments.Skip(1), (one, next) => Math.Sign(next.CompareTo(one))).Distinct().Sum();
        }

        return trend > 0 ? latest[^1] : trend < 0 ? latest[0] : null;
    }
}
