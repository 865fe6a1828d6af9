using Rankmax.Formats.Layouts;
using Rankmax.Formats.People;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Judging;

/// <summary>
/// Accounts for every column that a reading leaves out. Each gets a reason for the summary, and a warning if it looks as if
/// it should have changed the market.
/// </summary>
internal sealed class Audit(Roles roles, Proposal reading, DraftBuilder builder)
{
    private readonly Table _table = roles.Table;

    /// <param name="named">The columns that the user called details, and so has accounted for.</param>
    public void Run(List<Column> named)
    {
        var unread = _table.Columns.FindAll(column => column is { Use: ColumnUse.Ignored or ColumnUse.Details, Reason: null });
        var doubts = unread.Except(named).Where(column => column is { IsDismissed: false, Filled: > 0 } && !IsTheProgramsOwn(column))
            .ToLookup(DoubtOf);
        foreach (var doubt in doubts.Where(doubt => doubt.Key is not null))
        {
            var columns = doubt.ToList();
            columns.ForEach(column => column.Reason = "see the warning");
            builder.Notes.Warn(
                columns is [var only] ? _table.At(only) : _table.Place,
                (columns.Count == 1 ? "this column is not read. " : $"{Column.Labels(columns)} are not read. Check each. ") + doubt.Key);
        }

        unread.ForEach(column => column.Reason = column.Use == ColumnUse.Ignored ? column.Reason ?? ReasonFor(column) : null);
        foreach (var post in builder.Posts.Entries.Where(post => !builder.Posts.IsClosed && CellText.IsEvasion(post.Id)
            && reading.Layout is Layout.ChoiceColumns or Layout.OrderCell))
        {
            builder.Notes.Warn(
                post.Origin, $"{Ids.Quote(post.Id)} is read as a post. Correct it, or give it to --no-choice if it means none.");
        }
    }

    private bool IsTheProgramsOwn(Column column) => _table.Export?.Owns(column) == true;

    private string ReasonFor(Column column) => column switch
    {
        { IsDismissed: true } => "as asked",
        { Filled: 0 } => "empty",
        _ when IsTheProgramsOwn(column) => $"added by {_table.Export!.Program}",
        { IsRemark: true } => "remarks",
        _ when column.Phrase.IsOnly(Sense.Time | Sense.Start | Sense.Bookkeeping, Sense.Response) => "about the response",
        { Detail: null } when reading.Layout == Layout.ChoiceRows => "about the post",
        _ when column.IsBackground || column.IsStanding || roles.Candidates.IsHeaded(column) => "about the applicant",
        _ => "no posts or ranks",
    };

    /// <summary>What the column may hold, and what to do if so. Null if it is harmless.</summary>
    private string? DoubtOf(Column column)
    {
        var phrase = column.Phrase;
        var isBarring = phrase.Has(Sense.Exclusion) || (phrase.Has(Sense.Refusal) && NamesPosts(column));
        return column.Sample.Contains(Spelling.Uncalculated)
                ? "It has formulas without values. If it matters, open the workbook in a spreadsheet and save it again."
            : column.IsStanding && phrase.Has(Sense.Rank) && column.Detail is not null
                ? "If it says who is served first, give it to --priority-column."
            : isBarring || column.Sample.Exists(CellText.IsConflict)
                ? "If it names posts that people may never hold, give it to --excluded-column."
            : phrase.Has(Sense.Eligibility) ? "If it says who may hold what, give that as a table with --eligible."
            : phrase.Has(Sense.Capacity | Sense.Minimum) && column.HoldsNumbers && !column.IsRemark
                ? "If it says how many posts an applicant gets, call it \"Capacity\" or \"Minimum\". Posts get theirs from --posts."
            : _table.HeaderRow == 0 && column.HoldsNumbers
                ? "If it says who is served first, give it to --priority-column. If it holds choices, list all their columns in --columns."
            : LooksLikeChoices(column) ? "If it holds choices, list all their columns in --columns."
            : null;
    }

    private bool NamesPosts(Column column) =>
        column.Share(cell => builder.Posts.Knows(cell) || cell.Split([';', '>', ',']).Count(builder.Posts.Knows) > 1) >= 0.5
        && !(column.HoldsNumbers && (column.IsBackground || column.IsStanding || roles.Candidates.IsHeaded(column)
            || column.Index < reading.Columns.FirstOrDefault()?.Index));

    private bool LooksLikeChoices(Column column)
    {
        if (NamesPosts(column) || (column.Phrase.Has(Sense.Preference) && !column.IsRemark && !roles.Candidates.IsHeaded(column)))
        {
            // Beside a row for each choice, a column about the applicant or the post often has such a word in its heading.
            return reading.Layout != Layout.ChoiceRows || (column.HoldsText ? NamesPosts(column) : column.Phrase.Has(Sense.Preference));
        }

        return column.HoldsRanks && (builder.Posts.Knows(column.Heading) || (column.Item is { } item && builder.Posts.Knows(item)))
            || (reading.Layout == Layout.PostColumns && MayBePost(column));
    }

    /// <summary>In a plain matrix nothing marks the posts' columns, so any doubtful one that is left out is named.</summary>
    private bool MayBePost(Column column)
    {
        var posts = reading.Columns;
        var fits = (column.IsRemark ? column.HoldsNumbers : column.HoldsRanks)
            && column.Share(cell => CellText.Number(cell) > posts.Count) == 0;
        return posts[0].Question is not null && posts.TrueForAll(post => post.Question is not null)
            ? fits && !column.IsRemark
                && (column.Question is not null || (column.HoldsNumbers && !column.IsBackground && !column.Heading.EndsWith('?')))
            : column.IsStanding ? fits
            : column.Sample.Count > 0 && column.Index > posts[0].Index && (fits || !(column.IsRemark || column.IsBackground));
    }
}
