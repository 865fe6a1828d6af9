using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;
using Rankmax.Formats.Texts;

namespace Rankmax.Formats.People;

/// <summary>Reads what a table says of each applicant beside their list: capacity, pins, minimum, priority, exclusions, details.</summary>
internal sealed class PersonColumns(Table table, DraftBuilder builder)
{
    private const Sense Counted = Sense.Post | Sense.Applicant | Sense.Number;

    private readonly Column? _capacity = table.Columns.Find(column => column.Use == ColumnUse.Capacity);
    private readonly Column? _pins = table.Columns.Find(column => column.Use == ColumnUse.Pinned);
    private readonly Column? _minimum = table.Columns.Find(column => column.Use == ColumnUse.Minimum);
    private readonly Column? _priority = table.Columns.Find(column => column.Use == ColumnUse.Priority);
    private readonly List<Column> _exclusions = table.Columns.FindAll(column => column.Use == ColumnUse.Excluded);
    private readonly KeptColumns _details = new(table, builder.Notes);
    private readonly List<(Person Person, List<Row> Rows)> _people = [];

    /// <summary>Gives their use to the free columns whose headings state a term, and takes them out of the list.</summary>
    public static void Claim(Table table, List<Column> free)
    {
        Claim(ColumnUse.Capacity, 1, column => column.Phrase.IsOnly(Sense.Capacity, Counted) && column.HoldsNumbers
            && column.Phrase.Words.Any(word => word is "capacity" or "max" or "maximum" or "quota" or "load"));
        Claim(ColumnUse.Pinned, 1, column => column.Phrase.IsOnly(Sense.Pin, Sense.Post) && column.Heading != "PIN"
            && (!column.HoldsRanks || column.HoldsPosts));
        Claim(ColumnUse.Minimum, 1, column => column.Phrase.IsOnly(Sense.Minimum, Counted | Sense.Capacity) && column.Filled > 0
            && column.Phrase.Words is not ["least" or "lower"]);

        // Ranks under "Conflict" are those of a post with that name.
        Claim(ColumnUse.Excluded, int.MaxValue, column => StatesExclusions(column) && column.Filled > 0
            && !column.Sample.Exists(cell => CellText.Number(cell) > 1));

        void Claim(ColumnUse use, int most, Func<Column, bool> test)
        {
            foreach (var column in free.Where(column => test(column) && !table.Cells.IsPost(column.Heading)).Take(most).ToList())
            {
                column.Use = use;
                free.Remove(column);
            }
        }
    }

    public static bool StatesExclusions(Column column) => column.Phrase.Words is ["conflict" or "conflicts", "of", "interest"]
        || new Phrase(column.Phrase.Stem).IsOnly(Sense.Exclusion, Sense.Post | Sense.Choice | Sense.Number);

    /// <summary>Hands over the columns that only say yes or no to a conflict, for a layout whose rows each name a post.</summary>
    public List<Column> TakeConflictMarks()
    {
        var marks = _exclusions.FindAll(column => table.Rows.TrueForAll(row =>
            table.Cells.IsBlank(row[column.Index]) || CellText.Truth(row[column.Index]) is not null));
        _exclusions.RemoveAll(marks.Contains);
        return marks;
    }

    public void Take(Person person, List<Row> rows)
    {
        var (capacity, pins) = (default(int?), _pins is null ? null : new List<Wish>());
        foreach (var row in rows)
        {
            if (table.Seats(row, _capacity, builder.Notes) is { } seats && (capacity ??= seats) != seats)
            {
                builder.Notes.Error(table.At(row, _capacity), $"{Ids.Quote(person.Id)} has capacity {seats} here, but {capacity} "
                    + "above. If the column is about the posts, give it to --ignore-columns and list them with --posts.");
            }

            if (_pins is not null && row[_pins.Index] is var text && !table.Cells.IsBlank(text))
            {
                foreach (var name in builder.Posts.Knows(text) ? [text] : text.Split(';', StringSplitOptions.RemoveEmptyEntries))
                {
                    builder.Want(pins!, name, 1, table.At(row, _pins));
                }
            }
        }

        person.Capacity = capacity ?? person.Capacity;
        person.Pinned = pins?.Select(pin => pin.Post).Distinct().ToArray() ?? person.Pinned;
        person.Details = _details.Add(person.Details, rows);
        if ((_minimum ?? _priority) is not null || _exclusions.Count > 0)
        {
            _people.Add((person, rows));
        }
    }

    /// <summary>Reads the columns that count only as a whole, or that need all posts to be known.</summary>
    public void Finish()
    {
        if (_priority is not null)
        {
            Priorities.Read(CellsOf(_priority), builder);
        }

        if (_minimum is not null)
        {
            ReadMinimums(_minimum);
        }

        _exclusions.ForEach(ReadExclusions);
    }

    private List<PersonCell> CellsOf(Column column) =>
    [
        .. _people.SelectMany(each => each.Rows.DistinctBy(row => row[column.Index]).Select(row =>
            new PersonCell(each.Person, table.Cells.IsBlank(row[column.Index]) ? "" : row[column.Index], table.At(row, column)))),
    ];

    private void ReadMinimums(Column column)
    {
        var minimums = new Dictionary<Person, int>();
        foreach (var (person, text, place) in CellsOf(column).Where(cell => cell.Text != ""))
        {
            var (minimum, capacity) = (CellText.Seats(text), person.Capacity ?? builder.Options.ApplicantCapacity ?? 1);
            var fault = minimum is null ? $"{Ids.Quote(text)} is not a whole number"
                : minimum > capacity ? $"{minimum} is above the capacity of {Ids.Quote(person.Id)}, which is {capacity}"
                    + (person.Capacity is null ? " unless --applicant-capacity gives another" : "")
                : !minimums.TryAdd(person, minimum.Value) ? $"{Ids.Quote(person.Id)} has another minimum above"
                : null;
            if (fault is not null)
            {
                LeaveUnread(column, place, $"{fault}, so this column is not read as minimums");
                return;
            }
        }

        _people.ForEach(each => each.Person.Minimum = minimums.GetValueOrDefault(each.Person, builder.Options.ApplicantMinimum ?? 0));
    }

    private void ReadExclusions(Column column)
    {
        var isAsked = builder.Options.ExcludedColumn is not null;
        var pairs = new List<(Person Person, Entry Post)>();
        foreach (var (person, text, place) in CellsOf(column))
        {
            foreach (var name in text == "" || (CellText.Truth(text) == false && !CellText.IsConflict(text) && !builder.Posts.Knows(text))
                ? []
                : OrderText.Names(text, builder.Posts))
            {
                var post = isAsked ? builder.Posts.Resolve(name, place) : builder.Posts.Find(name);
                var fault = post is null ? $"no post is called {Ids.Quote(name)}"
                    : person.IsPinnedTo(post) ? $"{Ids.Quote(person.Id)} is pinned to {Ids.Quote(post.Id)}"
                    : null;
                if (fault is null)
                {
                    pairs.Add((person, post!));
                }
                else if (!isAsked)
                {
                    LeaveUnread(column, place, $"{fault}, so this column is not read as exclusions");
                    return;
                }
                else if (post is not null)
                {
                    builder.Notes.Error(place, $"{fault}, and cannot be excluded from it");
                }
            }
        }

        _people.ForEach(each => each.Person.Excluded ??= []);
        pairs.ForEach(pair => pair.Person.Excluded!.Add(pair.Post));
    }

    private void LeaveUnread(Column column, Place place, string warning)
    {
        (column.Use, column.Reason) = (ColumnUse.Ignored, "see the warning");
        builder.Notes.Warn(place, warning);
    }
}

/// <summary>What a column says of one applicant. The text is empty if it says nothing.</summary>
internal readonly record struct PersonCell(Person Person, string Text, Place Place);
