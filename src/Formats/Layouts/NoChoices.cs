using Rankmax.Formats.People;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Layouts;

/// <summary>A list of people who have not been asked yet.</summary>
internal sealed class NoChoices() : Proposal(Layout.People, [], Evidence.Faint)
{
    /// <summary>Unasked, it is proposed only beside a list of posts, and only if no column is left that could hide choices.</summary>
    public static IEnumerable<Proposal> Propose(Table table, List<Column> free, bool namesPeople) =>
        table.Cells.Options.Layout == Layout.People || (table.Cells.Posts.IsClosed && namesPeople
            && free.TrueForAll(column => (column.IsBackground || column.IsRemark) && !(column.HoldsPosts && column.HoldsText)))
            ? [new NoChoices()]
            : [];

    public override IEnumerable<string> PostsIn(Table table, Row row) => [];

    public override Scale? Read(Respondents people, DraftBuilder builder)
    {
        builder.StatesRanks = false;
        people.AddEach(_ => []);
        if (people.Table.Cells.Options.Layout is null)
        {
            builder.Notes.Warn(people.Table.Place, "no column holds choices, so this is read as a list of people who have made none yet");
        }

        return null;
    }
}
