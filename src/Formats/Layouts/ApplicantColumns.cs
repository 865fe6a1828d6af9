using Rankmax.Formats.People;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Layouts;

/// <summary>A matrix the other way round: a row for each post, and a column for each applicant.</summary>
internal sealed class ApplicantColumns(Column posts, Column? seats, List<Column> applicants)
    : Proposal(Layout.ApplicantColumns, [posts, .. seats is null ? [] : new[] { seats }, .. applicants], Evidence.Stated)
{
    /// <summary>Courses can apply for rooms too, so a heading alone is no proof, and leads to a question.</summary>
    public static ApplicantColumns? Propose(Table table, List<Column> free, List<Column> given, List<Column> identity)
    {
        var layout = table.Cells.Options.Layout;
        if (layout is not (null or Layout.ApplicantColumns) || free.Count == 0
            || (layout is null && identity.Count + given.Count > 0))
        {
            return null;
        }

        var (first, seats) =
            (free[0], free.Skip(1).FirstOrDefault(column => column.Phrase.IsOnly(Sense.Capacity) && column.Heading != "Max"));
        var rest = given.Count > 0
            ? given
            : [.. free.Skip(1).Where(column => column != seats && !column.IsRemark && !column.IsBackground)];
        var isMatrix = table.HeaderRow > 0 && rest.Count > 1 && rest.Count(column => column.HoldsText && column.RankShare == 0) * 3 < rest.Count
            && rest.Exists(column => column.HoldsRanks) && rest.TrueForAll(column => !column.HoldsPosts || !column.HoldsText)
            && rest.TrueForAll(column => !column.Phrase.Has(Sense.Preference | Sense.Minimum) && !table.Cells.IsPost(column.Heading));
        if (layout is not null || (isMatrix && first.HoldsPosts && first.HoldsText))
        {
            return new ApplicantColumns(first, seats, rest);
        }

        return isMatrix && first.Phrase.IsOnly(Sense.Post, Sense.Name | Sense.Number)
            && !free.Exists(c => c.Phrase.IsOnly(Sense.Applicant, Sense.Person))
            ? throw table.At(first)
                .Refuse("the rows seem to be posts. If the columns are applicants, give --layout applicant-columns; "
                + "if the rows are, give --layout post-columns.")
            : null;
    }

    public override IEnumerable<string> PostsIn(Table table, Row row) => [row[posts.Index]];

    public override Scale? Read(Respondents people, DraftBuilder builder)
    {
        var table = people.Table;
        var scale = new Scale(table, applicants, builder.Notes);
        var rows = table.Rows.ConvertAll(row => (Row: row, Post: builder.Posts.Resolve(row[posts.Index], table.At(row, posts))));
        rows.ForEach(
            row => builder.Describe(row.Post, table.Seats(row.Row, seats, builder.Notes), null, null, table.At(row.Row)));
        var seen = new HashSet<string>();
        foreach (var column in applicants)
        {
            if (!seen.Add(Spelling.Fold(column.Heading)))
            {
                builder.Notes.Error(table.At(column), $"{column.Label} has two columns. Keep one.");
            }

            var marks = rows.Where(row => row.Post is not null)
                .Select(row => new Mark(row.Post!, row.Row[column.Index], table.At(row.Row, column)));
            builder.Add(column.Heading, scale.Rank([.. marks]), table.At(column));
        }

        return scale;
    }
}
