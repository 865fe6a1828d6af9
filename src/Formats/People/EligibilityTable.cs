using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;
using Rankmax.Formats.Texts;

namespace Rankmax.Formats.People;

/// <summary>
/// Reads who may hold what: a matrix of yes and no either way round, or rows that each name an applicant and some posts.
/// Every pair that it does not allow is excluded.
/// </summary>
internal sealed class EligibilityTable(Table table, Dictionary<string, Person> people, DraftBuilder builder)
{
    private const int MostSuggestions = 50;

    private readonly Dictionary<Person, HashSet<Entry>> _allowed = [];
    private readonly HashSet<(Person, Entry)> _denied = [];
    private readonly HashSet<Entry> _mentioned = [];
    private readonly List<string> _strangers = [];
    private readonly HashSet<string> _unknownPosts = [];

    public static void Read(Sheet sheet, DraftBuilder builder)
    {
        builder.OpenDocument();
        var people = PeopleTable.ByName(builder);

        // Headings name applicants or posts, but never one of each.
        var header = Header.Find(sheet, null, first => sheet.Rows[first] is var row && people.ContainsKey(Spelling.Fold(row[0]))
            && !Header.IsHeading(row[0]) && OrderText.Names(row[1], builder.Posts).Any(builder.Posts.Knows));
        var table = new Table(sheet, header, new CellText(new ReadOptions(), builder.Posts));
        table.ReportTo(builder.Notes);
        table.CheckWidths(builder.Notes, []);
        var reader = new EligibilityTable(table, people, builder);
        if (!reader.ReadRowsOfPosts())
        {
            reader.ReadRowsOfApplicants();
        }

        reader.Exclude();
    }

    private bool ReadRowsOfPosts()
    {
        var posts = table.Columns.MaxBy(column => column.Sample.Where(builder.Posts.Knows).Distinct().Count())!;
        var rest = table.Columns.FindAll(column => column != posts);
        var applicants = rest.FindAll(column => people.ContainsKey(Spelling.Fold(column.Heading)));
        if (applicants.Count <= rest.Count(column => PostOf(column) is not null) || posts.Share(builder.Posts.Knows) == 0)
        {
            return false;
        }

        Warn(Column.Labels([.. rest.Except(applicants).Where(column => column.Filled > 0)]), "not read, since no applicant is called so");
        var holders = applicants.ConvertAll(column => (Column: column, Person: FindPerson(column.Heading)));
        foreach (var row in table.Rows)
        {
            var post = FindPost(row[posts.Index], table.At(row, posts));
            holders.ForEach(each => Mark(each.Person, post, row[each.Column.Index], table.At(row, each.Column)));
        }

        return true;
    }

    private void ReadRowsOfApplicants()
    {
        var first = table.Columns[0];
        var others = table.Columns.FindAll(column => column == first || PostOf(column) is null);
        var candidates = new Identities(table, others);
        var identity = PeopleTable.FindApplicants(table, candidates, people, others) ?? throw table.Place.Refuse(
            $"no column has the applicants, such as {Prose.Quoted(people.Values.Select(person => person.Id), 2)}");
        var posts = table.Columns.Except(identity).Select(column => (Column: column, Post: PostOf(column))).Where(c => c.Post is not null).ToList();
        var spare = others.FindAll(column => !identity.Contains(column) && !candidates.IsHeaded(column) && column.Filled > 0);
        var naming = posts.Count > 0 ? [] : spare.FindAll(column =>
            column.Share(cell => OrderText.Names(cell, builder.Posts).Any(builder.Posts.Knows)) >= 0.5);
        var verdict = naming.Count > 0 ? spare.Except(naming).FirstOrDefault(c => c.Share(cell => CellText.Truth(cell) is not null) == 1) : null;
        if (posts.Count + naming.Count == 0)
        {
            throw table.Place.Refuse($"no heading is a post, such as {Prose.Quoted(builder.Posts.Entries.Select(post => post.Id), 2)}");
        }

        Warn(Column.Labels([.. spare.Except(naming).Where(column => column != verdict)]), "not read, since no post is called so");
        foreach (var row in table.Rows)
        {
            var person = FindPerson(Roles.TextOf(row, identity));
            posts.ForEach(each => Mark(person, each.Post, row[each.Column.Index], table.At(row, each.Column)));
            foreach (var column in naming.Where(column => !table.Cells.IsBlank(row[column.Index])))
            {
                foreach (var name in OrderText.Names(row[column.Index], builder.Posts))
                {
                    var post = FindPost(name, table.At(row, column));
                    Mark(person, post, verdict is null ? "yes" : row[verdict.Index], table.At(row, verdict ?? column));
                }
            }
        }
    }

    private Entry? PostOf(Column column) => builder.Posts.Find(column.Heading) ?? builder.Posts.Find(column.Item ?? "");

    /// <summary>This table only takes pairs away, so a name that the other files lack never becomes a post.</summary>
    private Entry? FindPost(string name, Place place)
    {
        if (builder.Posts.IsClosed || builder.Posts.Knows(name))
        {
            return builder.Posts.Resolve(name, place);
        }

        if (_unknownPosts.Add(name))
        {
            var nearest = _unknownPosts.Count <= MostSuggestions ? Spelling.Nearest(name, builder.Posts.Entries.Select(p => p.Id)) : null;
            builder.Notes.Warn(
                place,
                $"the choices have no post {Ids.Quote(name)}, so who may hold it is not read{Spelling.Offer(name, nearest)}",
                nearest is null ? null : new(name, nearest));
        }

        return null;
    }

    private Person? FindPerson(string name)
    {
        if (people.TryGetValue(Spelling.Fold(name), out var person))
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
        }

        if (person is null || post is null || allows is null || table.Cells.IsBlank(text))
        {
            return;
        }

        var isNew = allows.Value ? _allowed[person].Add(post) : _denied.Add((person, post));
        if (isNew && _allowed[person].Contains(post) && _denied.Contains((person, post)))
        {
            builder.Notes.Warn(place, $"{Ids.Quote(person.Id)} has both yes and no for {Ids.Quote(post.Id)}, and may hold it. Keep one.");
        }
    }

    private void Warn(string names, string text)
    {
        if (names != "")
        {
            builder.Notes.Warn(table.Place, $"{text}: {names}");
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

        var absent = builder.People.Except(_allowed.Keys).Select(person => person.Id);
        Warn(Prose.Quoted(_strangers.Distinct()), "these are no applicants, so what they may hold is not read");
        Warn(Prose.Quoted(absent), "these are not in this table, so they may hold nothing");
        Warn(Prose.Quoted(posts.Except(_mentioned).Select(post => post.Id)), "these are not in this table, so nobody may hold them");
        foreach (var person in builder.People)
        {
            var barred = posts.FindAll(post => _allowed.GetValueOrDefault(person)?.Contains(post) != true);
            (person.Excluded ??= []).AddRange(barred);
            if (barred.Find(person.IsPinnedTo) is { } pin)
            {
                notes.Error(table.Place, $"{Ids.Quote(person.Id)} is pinned to {Ids.Quote(pin.Id)}, which this table does not allow");
            }
        }
    }
}
