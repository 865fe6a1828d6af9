using Rankmax.Formats.Judging;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Reading;

/// <summary>Which sheets of a workbook hold the choices, the posts and the other tables, and what is left over.</summary>
internal sealed class SheetChoice
{
    private readonly List<Sheet> _all;
    private readonly List<Sheet> _open;
    private readonly HashSet<Sheet> _taken = [];
    private readonly Sheet? _chosen;

    public SheetChoice(InputFile file, string? choices = null)
    {
        (Place, _all) = (new Place(file.Name), Workbook.Read(file));
        _chosen = choices is null ? null : Called(choices, "--sheet");
        _open = _all.FindAll(sheet => sheet.Rows.Count > 0 && !sheet.IsHidden && sheet != _chosen);
        if (_open.Count == 0 && _chosen is null)
        {
            throw Place.Refuse("the workbook is empty");
        }
    }

    public Place Place { get; }

    public ImmutableArray<string> Names => [.. _all.Select(sheet => sheet.Name!)];

    /// <summary>Takes the sheet that an option names, so that it is not looked at for the choices.</summary>
    public Sheet Take(string name, string option) => Take(Called(name, option));

    /// <summary>The sheet to read from a workbook that was given for one table.</summary>
    public Sheet Only(string? name, string option) => name is not null ? Called(name, option)
        : _open is [var only] ? only
        : throw Place.Refuse($"it is not clear which of the sheets {NamesOf(_open)} to read. Name one with {option}.");

    /// <summary>Takes the sheet that lists the posts or the groups, if one does and another is left for the choices.</summary>
    public Sheet? TakeList(Sense kind, DraftBuilder builder, bool hasOwnFile)
    {
        var given = hasOwnFile ? null : Offer(kind, builder);
        var sheet = given is [_, ..] ? Called(given, kind.Option("sheet"))
            : given is null && (_open.Count > 1 || _chosen is not null) ? FindList(kind, mustBeOne: !hasOwnFile)
            : null;
        if (sheet is not null && hasOwnFile)
        {
            builder.Notes.Warn(sheet.Place, $"this sheet is not read, since the {kind.Plural()} have a file of their own");
        }

        return sheet is null ? null : Take(sheet);
    }

    /// <summary>The sheet to read from a workbook that was given as the posts or the groups.</summary>
    public Sheet OnlyList(Sense kind, DraftBuilder builder) => Offer(kind, builder) is [_, ..] given
        ? Called(given, kind.Option("sheet"))
        : (_open.Count > 1 ? FindList(kind, mustBeOne: true) : null) ?? Only(null, kind.Option("sheet"));

    public Understanding ReadChoices(ReadOptions options, DraftBuilder builder)
    {
        var named = _open.FindAll(sheet => new Phrase(sheet.Name!).Has(Sense.Preference | Sense.Response));
        var attempts = (_chosen is null ? _open : [_chosen]).ConvertAll(sheet => Attempt(sheet, options, builder));

        // A list of people is no rival to a sheet with choices.
        var plans = attempts.FindAll(attempt => attempt.Plan?.Reading.Layout is not (null or Layout.People));
        plans = plans.Count > 0 || (attempts.Count > 1 && options.Layout is null) ? plans : attempts.FindAll(a => a.Plan is not null);
        var failures = attempts.FindAll(attempt => attempt.Plan is null);
        var (chosen, plan, refusal) = plans is [var only] ? only
            : plans.Count > 1 || failures.Count == 0 ? throw Place.Refuse("any of the sheets "
                + $"{NamesOf((plans.Count > 1 ? plans : attempts).Select(p => p.Sheet))} could hold the choices. Name one with --sheet.")
            : failures.FirstOrDefault(attempt => named is [var likely] && attempt.Sheet == likely, failures.MaxBy(a => a.Sheet.Rows.Count));
        var understanding = (plan ?? throw refusal!).Read(builder);
        var unread = _all.FindAll(sheet => sheet.Rows.Count > 0 && sheet != chosen && !_taken.Contains(sheet));
        foreach (var doubt in unread.Where(sheet => !sheet.IsHidden).GroupBy(sheet => DoubtOf(sheet, builder)).Where(doubt => doubt.Key is not null))
        {
            builder.Notes.Warn(Place, $"sheets not read: {NamesOf(doubt)}. {doubt.Key}");
        }

        return understanding with { Sheets = Names, IgnoredSheets = [.. unread.Select(sheet => sheet.Name!)] };
    }

    private static string NamesOf(IEnumerable<Sheet> sheets) => Prose.Quoted(sheets.Select(sheet => sheet.Name!));

    private static (Sheet Sheet, Plan? Plan, InputException? Refusal) Attempt(Sheet sheet, ReadOptions options, DraftBuilder builder)
    {
        try
        {
            return (sheet, Planner.Make(sheet, options, builder), null);
        }
        catch (InputException refusal)
        {
            return (sheet, null, refusal);
        }
    }

    private static bool Lists(Sheet sheet, Sense kind)
    {
        var isNamed = new Phrase(sheet.Name!).IsOnly(kind, Sense.Capacity);
        var headings = sheet.Rows[Header.Find(sheet, null, _ => false).First].Cells.Select(cell => new Phrase(cell)).ToList();
        var statesSeats = headings.Exists(heading => heading.Has(Sense.Capacity | Sense.Minimum));
        if (headings.Exists(heading => heading.IsOnly(Sense.Applicant, Sense.Name) && heading.Words is not [[.., 's']])
            || headings.Exists(heading => heading.Has(Sense.Preference) && heading.Number is not null))
        {
            return false;
        }

        var subject = headings.Find(heading => heading.IsOnly(Sense.Post | Sense.Group, Sense.Name | Sense.Number));
        var isNamedOtherwise = new Phrase(sheet.Name!).IsOnly((Sense.Post | Sense.Group) & ~kind);
        return isNamed ? statesSeats || subject is not null || sheet.Width <= 3
            : !isNamedOtherwise && statesSeats
                && (subject?.Has(kind) ?? (kind == Sense.Post && new Phrase(sheet.Name!).Has(Sense.Capacity)));
    }

    /// <summary>Notes the sheets that could hold a list, and returns the name of the one that the options give.</summary>
    private string? Offer(Sense kind, DraftBuilder builder)
    {
        kind.Sketch(builder, list => list with { Sheets = [.. _all.Where(sheet => sheet.Rows.Count > 0).Select(sheet => sheet.Name!)] });
        return kind.ListIn(builder.Options).Sheet;
    }

    /// <summary>What an unread sheet may hold, and what to do if so. Null if the user chose another and this looks harmless.</summary>
    private string? DoubtOf(Sheet sheet, DraftBuilder builder)
    {
        var (name, cells) = (new Phrase(sheet.Name!), sheet.Rows.Take(50).SelectMany(row => row.Cells.Take(200)).Where(cell => cell != "").ToList());
        var people = builder.People.Take(10_000).Select(person => Spelling.Fold(person.Id)).ToHashSet();
        var namesPosts = cells.Exists(cell => builder.Posts.Knows(cell) && CellText.Number(cell) is null);
        var namesPeople = cells.Exists(cell => people.Contains(Spelling.Fold(cell)));
        var isOfMarks = cells.Exists(cell => CellText.Truth(cell) is not null)
            && !cells.Exists(cell => CellText.Truth(cell) is null && CellText.RankNumber(cell) is > 1 and < 100);
        return name.Has(Sense.Eligibility | Sense.Exclusion) || (namesPosts && namesPeople && isOfMarks)
                ? "If one says who may hold what, with 1 for each pair that is allowed, name it with --eligible-sheet."
            : namesPosts && !namesPeople && (name.Has(Sense.Post | Sense.Capacity) || cells.Exists(cell => CellText.Seats(cell) is not null))
                ? "If one lists the posts, name it with --posts-sheet, or if it holds the choices, with --sheet."
            : namesPeople && !namesPosts ? "If one lists everybody, name it with --applicants-sheet."
            : name.Has(Sense.Capacity | Sense.Group) ? "If one gives capacities, name it with --posts-sheet or --groups-sheet."
            : _chosen is null || namesPosts || name.Has(Sense.Preference) ? "--sheet names the one with the choices."
            : null;
    }

    private Sheet Take(Sheet sheet)
    {
        _taken.Add(sheet);
        _open.Remove(sheet);
        return _open.Count > 0 || _chosen is not null ? sheet : throw Place.Refuse("no sheet is left for the choices");
    }

    private Sheet Called(string name, string option) => _all.Find(sheet => Spelling.Fold(sheet.Name!) == Spelling.Fold(name))
        ?? throw Place.Refuse($"{option}: no sheet is called {Ids.Quote(name)}; there are {Prose.Quoted(Names)}");

    private Sheet? FindList(Sense kind, bool mustBeOne)
    {
        var found = _open.FindAll(sheet => Lists(sheet, kind));
        var named = found.FindAll(sheet => new Phrase(sheet.Name!).Has(kind));
        return (named.Count > 0 ? named : found) switch
        {
            [_, _, ..] several when mustBeOne => throw Place.Refuse(
                $"any of the sheets {NamesOf(several)} could list the {kind.Plural()}. Name one with {kind.Option("sheet")}."),
            var some => some.FirstOrDefault(),
        };
    }
}
