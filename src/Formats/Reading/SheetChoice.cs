using System.Collections.Immutable;
using Rankmax.Formats.Drafts;
using Rankmax.Formats.Layouts;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Reading;

/// <summary>Which sheets of a workbook hold the choices, the posts and the groups.</summary>
internal sealed class SheetChoice
{
    private readonly List<Sheet> _all;
    private readonly List<Sheet> _open;
    private readonly Sheet? _chosen;

    public SheetChoice(InputFile file, string? choices = null)
    {
        (Place, _all) = (new Place(file.Name), Workbook.Read(file));
        _chosen = choices is null ? null : _all.Find(sheet => Spelling.Fold(sheet.Name!) == Spelling.Fold(choices))
            ?? throw Place.Refuse($"--sheet: no sheet is called {Ids.Quote(choices)}; there are {Prose.Quoted(Names)}");
        _open = _all.FindAll(sheet => sheet.Rows.Count > 0 && !sheet.IsHidden && sheet != _chosen);
        if (_open.Count == 0 && _chosen is null)
        {
            throw Place.Refuse("the workbook is empty");
        }
    }

    public Place Place { get; }

    public ImmutableArray<string> Names => [.. _all.Select(sheet => sheet.Name!)];

    /// <summary>Takes the sheet that lists the posts or the groups, if one does and another is left for the choices.</summary>
    public Sheet? TakeList(Sense kind, DraftBuilder builder, bool hasOwnFile)
    {
        var given = hasOwnFile ? null : Offer(kind, builder);
        var sheet = given is not null ? Given(given) : _open.Count > 1 || _chosen is not null ? FindList(kind) : null;
        _open.RemoveAll(other => other == sheet);
        return _open.Count > 0 || _chosen is not null ? sheet : throw Place.Refuse("no sheet is left for the choices");
    }

    /// <summary>The sheet to read from a workbook that was given as the posts or the groups.</summary>
    public Sheet OnlyList(Sense kind, DraftBuilder builder) =>
        Given(Offer(kind, builder) ?? "") ?? (_open is [var only] ? only : FindList(kind))
        ?? throw Place.Refuse($"it is not clear which sheet to read. Call that one \"{kind}s\".");

    public Plan PlanChoices(ReadOptions options, Register posts)
    {
        var named = _open.FindAll(sheet => new Phrase(sheet.Name!).Has(Sense.Preference | Sense.Response));
        var attempts = (_chosen is null ? _open : [_chosen]).ConvertAll(sheet => Attempt(sheet, options, posts));
        var plans = attempts.FindAll(attempt => attempt.Plan is not null);
        var (chosen, plan, refusal) = plans.Count > 1
            ? throw Place.Refuse(
                $"any of the sheets {Prose.Quoted(plans.Select(p => p.Sheet.Name!))} could hold the choices. Name one with --sheet.")
            : named is [var likely] && _chosen is null && plans.Count == 0 ? attempts.Find(attempt => attempt.Sheet == likely)
            : plans.FirstOrDefault(attempts.MaxBy(attempt => attempt.Sheet.Rows.Count));
        if (plan is null)
        {
            throw refusal!;
        }

        if (_chosen is null && _open.FindAll(sheet => sheet != chosen) is { Count: > 0 } unread)
        {
            plan.Table.Warn(
                Place,
                $"sheets not read: {Prose.Quoted(unread.Select(sheet => sheet.Name!))}. --sheet names the one with the choices.");
        }

        return plan;
    }

    private static (Sheet Sheet, Plan? Plan, InputException? Refusal) Attempt(Sheet sheet, ReadOptions options, Register posts)
    {
        try
        {
            return (sheet, Planner.Make(sheet, options, posts), null);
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

    private Sheet? Given(string name) => name == "" ? null : _all.Find(sheet => sheet.Name == name)
        ?? throw Place.Refuse($"no sheet is called {Ids.Quote(name)}; there are {Prose.Quoted(Names)}");

    private Sheet? FindList(Sense kind)
    {
        var found = _open.FindAll(sheet => Lists(sheet, kind));
        var named = found.FindAll(sheet => new Phrase(sheet.Name!).Has(kind));
        return (named.Count > 0 ? named : found) switch
        {
            [] => null,
            [var only] => only,
            var several =>
                throw Place.Refuse($"any of the sheets {Prose.Quoted(several.Select(sheet => sheet.Name!))} could list the "
                    + $"{kind.ToString().ToLowerInvariant()}s. Hide all but one."),
        };
    }
}
