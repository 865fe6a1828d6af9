using System.Text;
using Rankmax.Formats.Judging;
using Rankmax.Formats.People;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;
using Rankmax.Formats.Texts;

namespace Rankmax.Formats.Reading;

/// <summary>
/// One pass over a market's files. The posts go first, since their names help to find the choices. Then come the choices, the
/// groups, the list of everybody, and who may hold what.
/// </summary>
/// <param name="ranks">The file with the choices.</param>
/// <param name="files">The other files.</param>
/// <param name="options">The options.</param>
/// <param name="splitsAtSpaces">Whether a line such as "Art 12" is a name and its seats, and not just a name.</param>
internal sealed class MarketReading(InputFile ranks, MarketFiles files, ReadOptions options, bool splitsAtSpaces)
{
    private readonly DraftBuilder _builder = new(options, new Notes());
    private SheetChoice? _book;
    private Catalogue? _posts;

    /// <summary>Whether a list of posts or groups could be read otherwise, by splitting it at spaces.</summary>
    public bool CouldSplit { get; private set; }

    public MarketFile Run()
    {
        try
        {
            return ReadAll();
        }
        catch (InputException refusal)
        {
            var hint = refusal.Problems.Select(problem => problem.Misspelling).OfType<Misspelling>().Take(1)
                .Select(slip => _posts?.PointTo(slip.Written)).OfType<Problem>();
            throw new InputException(refusal.Error, [.. refusal.Problems, .. hint]) { Outline = _builder.Outline };
        }
    }

    private MarketFile ReadAll()
    {
        _book = Workbook.IsOne(ranks.Content.Span) ? new SheetChoice(ranks, options.Sheet) : null;
        _builder.Outline = new() { Sheets = _book?.Names ?? [] };
        var eligible = NamedSheet(files.Eligible, options.EligibleSheet, "--eligible-sheet");
        var everybody = NamedSheet(files.Applicants, options.ApplicantsSheet, "--applicants-sheet");
        var (posts, groups) = (ListSheet(files.Posts, Sense.Post), ListSheet(files.Groups, Sense.Group));

        _posts = posts is null ? null : PostsTable.Read(posts, _builder);
        var people = everybody is null ? null : new PeopleTable(everybody, _builder);
        var understanding = ReadChoices(options with
        {
            PriorityColumn = people?.Has(options.PriorityColumn) == true ? null : options.PriorityColumn,
            ExcludedColumn = people?.Has(options.ExcludedColumn) == true ? null : options.ExcludedColumn,
        });
        _posts?.KeepDetails(_builder.Posts);
        if (groups is not null)
        {
            GroupsTable.Read(groups, _builder).KeepDetails(_builder.Groups);
        }

        PostsTable.ReadGroupMinimums(_posts, _builder);
        people?.Join();
        if (eligible is not null)
        {
            EligibilityTable.Read(eligible, _builder);
        }

        understanding = understanding with
        {
            PostsSheet = files.Posts is null ? posts?.Name : null,
            GroupsSheet = files.Groups is null ? groups?.Name : null,
        };
        var draft = _builder.Build(new Place(ranks.Name));
        return new MarketFile(draft, understanding, _builder.Notes.Finish()) { Outline = _builder.Outline };
    }

    private Understanding ReadChoices(ReadOptions own)
    {
        if (_book is not null)
        {
            return own.Layout is Layout.Document or Layout.Lists or Layout.Glasgow or Layout.Preflib
                ? throw _book.Place.Refuse($"a workbook cannot have --layout {WireNames.Of(own.Layout.Value)}")
                : _book.ReadChoices(own, _builder);
        }

        // A document in UTF-8 is the hot path, and needs no decoding.
        var place = new Place(ranks.Name);
        var bytes = ranks.Content.Span.StartsWith("\uFEFF"u8) ? ranks.Content.Span[3..] : ranks.Content.Span;
        if (own.Layout is null or Layout.Document && bytes.TrimStart(" \t\r\n"u8) is [(byte)'{', not 0, ..])
        {
            ReadDocument(bytes, place);
            return WithoutColumns(Layout.Document, own);
        }

        var text = TextDecoding.Decode(ranks, own.Encoding, _builder.Notes);
        var layout = own.Layout ?? TextLines.Recognise(text);
        switch (layout)
        {
            case Layout.Document: ReadDocument(Encoding.UTF8.GetBytes(text), place); break;
            case Layout.Preflib: Preflib.Read(text, place, _builder); break;
            case Layout.Glasgow: Glasgow.Read(text, place, _builder); break;
            case Layout.Lists: Notation.Read(text, place, _builder); break;
            default: return Planner.Make(ChoicesSheet(text, place), own, _builder).Read(_builder);
        }

        return WithoutColumns(layout.Value, own);
    }

    private Understanding WithoutColumns(Layout layout, ReadOptions own)
    {
        var name = own.PriorityColumn ?? own.ExcludedColumn
            ?? own.NamedDetails.FirstOrDefault(name => !_builder.OtherHeadings.Contains(Spelling.Fold(name)));
        return name is null ? new Understanding(layout) : throw new Place(ranks.Name).Refuse(
            $"this file is no table, so it has no column {Ids.Quote(name)}. A table with that column can be given to --applicants.");
    }

    private void ReadDocument(ReadOnlySpan<byte> json, Place place)
    {
        MarketDraft draft;
        try
        {
            draft = StatedDocument.Read(json);
        }
        catch (InputException refusal)
        {
            throw refusal.In(place.File);
        }

        _builder.StartFrom(draft, place);
    }

    private Sheet ChoicesSheet(string text, Place place)
    {
        if (options.Separator == ' ')
        {
            return SpacedText.SplitLists(SpacedText.Lines(text, place));
        }

        var sheet = DelimitedText.Read(text, place, options.Separator, mayBeOneColumn: options.Layout == Layout.People);
        var isSpaced = options is { Separator: null, Layout: not (Layout.People or Layout.OrderCell) } && sheet.Rows.Count > 0
            && new Phrase(sheet.Rows[0][0]) is var first && (!first.Has(Sense.Preference) || first.Has(Sense.Person))
            && SpacedText.HoldsLists(sheet, _builder.Posts);
        return isSpaced ? SpacedText.SplitLists(sheet) : sheet;
    }

    /// <summary>A table that is never guessed: it has a file of its own, or an option names its sheet beside the choices.</summary>
    private Sheet? NamedSheet(InputFile? file, string? name, string option) =>
        file is null ? name is null ? null : _book?.Take(name, option) ?? throw NoWorkbook(ranks, option)
        : Workbook.IsOne(file.Content.Span) ? new SheetChoice(file).Only(name, option)
        : name is null ? TextSheet(file)
        : throw NoWorkbook(file, option);

    private Sheet? ListSheet(InputFile? file, Sense kind)
    {
        var beside = _book?.TakeList(kind, _builder, hasOwnFile: file is not null);
        if (file is not null && Workbook.IsOne(file.Content.Span))
        {
            return new SheetChoice(file).OnlyList(kind, _builder);
        }

        if (kind.ListIn(options).Sheet is [_, ..] && (file is not null || _book is null))
        {
            throw NoWorkbook(file ?? ranks, kind.Option("sheet"));
        }

        var sheet = file is null ? beside : TextSheet(file);
        var couldSplit = file is not null && SpacedText.HoldsSeats(sheet!);
        CouldSplit |= couldSplit;
        return couldSplit && splitsAtSpaces ? SpacedText.SplitSeats(sheet!) : sheet;
    }

    private Sheet TextSheet(InputFile file) =>
        DelimitedText.Read(TextDecoding.Decode(file, options.Encoding, _builder.Notes), new Place(file.Name), mayBeOneColumn: true);

    private static InputException NoWorkbook(InputFile file, string option) =>
        new Place(file.Name).Refuse($"{option} names a sheet, but this file is no workbook");
}
