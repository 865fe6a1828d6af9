using Rankmax.Formats.Drafts;
using Rankmax.Formats.Reading;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;
using Rankmax.Formats.Texts;

namespace Rankmax.Formats.People;

/// <summary>
/// Reads who may hold what: a matrix of yes and no either way round, or rows that each name an applicant and some posts.
/// Every pair that it does not allow is excluded.
/// </summary>
internal sealed class EligibilityTable(Table table, DraftBuilder builder)
{
    private readonly Dictionary<string, Person> _people = PeopleTable.ByName(builder);
    private readonly Dictionary<Person, HashSet<Entry>> _allowed = [];
    private readonly HashSet<Entry> _mentioned = [];
    private readonly List<string> _strangers = [];

    public static void Read(Sheet sheet, DraftBuilder builder)
    {
        builder.OpenDocument();
        var table = new Table(sheet, Header.Find(sheet, null, _ => false), new CellText(new ReadOptions(), builder.Posts));
        table.ReportTo(builder.Notes);
        table.CheckWidths(builder.Notes, []);
        var reader = new EligibilityTable(table, builder);
        reader.ReadCells();
        reader.Exclude();
    }

    private void ReadCells()
    {
        var (first, rest) = (table.Columns[0], table.Columns[1..]);
        var (asPosts, asPeople) = (rest.Count(column => PostOf(column) is not null), rest.Count(c => _people.ContainsKey(Spelling.Fold(c.Heading))));
        if (asPeople > asPosts && first.Share(builder.Posts.Knows) > 0)
        {
            ReadPostsByApplicants(first, rest);
            return;
        }

        var others = table.Columns.FindAll(column => column == first || PostOf(column) is null);
        var candidates = new Identities(table, others);
        var identity = PeopleTable.FindApplicants(table, candidates, _people, others) ?? throw table.Place.Refuse(
            $"no column has the applicants, such as {Prose.Quoted(_people.Values.Select(person => person.Id), 2)}");
        var posts = table.Columns.Except(identity).Select(column => (Column: column, Post: PostOf(column))).Where(c => c.Post is not null).ToList();
        var spare = others.FindAll(column => !identity.Contains(column) && !candidates.IsHeaded(column) && column.Filled > 0);
        var naming = posts.Count > 0 ? [] : spare.FindAll(column =>
            column.Share(cell => OrderText.Names(cell, builder.Posts).Any(builder.Posts.Knows)) >= 0.5);
        var verdict = naming.Count > 0 ? spare.Except(naming).FirstOrDefault(c => c.Share(cell => CellText.Truth(cell) is not null) == 1) : null;
        if (posts.Count + naming.Count == 0)
        {
            throw table.Place.Refuse($"no heading is a post, such as {Prose.Quoted(builder.Posts.Entries.Select(post => post.Id), 2)}");
        }

        if (spare.Except(naming).Where(column => column != verdict).ToList() is [_, ..] unread)
        {
            builder.Notes.Warn(table.Place, $"not read, since no post is called so: {Column.Labels(unread)}");
        }

        foreach (var row in table.Rows)
        {
            var person = Find(Roles.TextOf(row, identity));
            posts.ForEach(each => Mark(person, each.Post, row[each.Column.Index], table.At(row, each.Column)));
            foreach (var column in naming.Where(column => !table.Cells.IsBlank(row[column.Index])))
            {
                foreach (var name in OrderText.Names(row[column.Index], builder.Posts))
                {
                    Mark(person, builder.Posts.Resolve(name, table.At(row, column)), verdict is null ? "yes" : row[verdict.Index], table.At(row, verdict));
                }
            }
        }
    }

    private void ReadPostsByApplicants(Column posts, List<Column> applicants)
    {
        var people = applicants.ConvertAll(column => (Column: column, Person: Find(column.Heading)));
        foreach (var row in table.Rows)
        {
            var post = builder.Posts.Resolve(row[posts.Index], table.At(row, posts));
            people.ForEach(each => Mark(each.Person, post, row[each.Column.Index], table.At(row, each.Column)));
        }
    }

    private Entry? PostOf(Column column) => builder.Posts.Find(column.Heading) ?? builder.Posts.Find(column.Item ?? "");

    private Person? Find(string name)
    {
        if (_people.TryGetValue(Spelling.Fold(name), out var person))
        {
            _allowed.TryAdd(person, []);
        }
        else
        {
            _strangers.Add(name);
        }

        return person;
    }

    private void Mark(Person? person, Entry? post, string text, Place place)
    {
        var allows = table.Cells.IsBlank(text) ? false : CellText.Truth(text);
        if (allows is null)
        {
            builder.Notes.Error(place, $"{Ids.Quote(text)} is neither yes nor no. Write 1 where the pair is allowed, and 0 where not.");
        }
        else if (post is not null)
        {
            _mentioned.Add(post);
            if (allows.Value && person is not null)
            {
                _allowed[person].Add(post);
            }
        }
    }

    private void Exclude()
    {
        var (notes, posts) = (builder.Notes, builder.Posts.Entries);
        var allowed = _allowed.Values.Sum(some => (long)some.Count);
        if (allowed == 0 && !notes.HasErrors)
        {
            throw table.Place.Refuse("no cell allows a pair. Write 1 or yes for each post that an applicant may hold.");
        }

        if (((long)builder.People.Count * posts.Count) - allowed > Limits.RankedPairs)
        {
            throw table.Place.TooMany(Limits.RankedPairs, "excluded pairs");
        }

        Warn(_strangers, "are no applicants, so what they may hold is not read");
        Warn([.. builder.People.Except(_allowed.Keys).Select(person => person.Id)], "are not in this table, so they may hold nothing");
        Warn([.. posts.Except(_mentioned).Select(post => post.Id)], "are not in this table, so nobody may hold them");
        foreach (var person in builder.People)
        {
            var barred = posts.FindAll(post => _allowed.GetValueOrDefault(person)?.Contains(post) != true);
            (person.Excluded ??= []).AddRange(barred);
            if (barred.Find(person.IsPinnedTo) is { } pin)
            {
                notes.Error(table.Place, $"{Ids.Quote(person.Id)} is pinned to {Ids.Quote(pin.Id)}, which this table does not allow");
            }
        }

        void Warn(List<string> names, string text)
        {
            if (names.Count > 0)
            {
                notes.Warn(table.Place, $"these {text}: {Prose.Quoted(names)}");
            }
        }
    }
}
