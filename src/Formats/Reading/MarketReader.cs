using Rankmax.Formats.Drafts;
using Rankmax.Formats.Json;
using Rankmax.Formats.Layouts;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;
using Rankmax.Formats.Texts;

namespace Rankmax.Formats.Reading;

/// <summary>Reads a market from the files that organisers have. The content decides the format.</summary>
public static class MarketReader
{
    /// <summary>Reads the choices, and the posts and groups where they have files of their own.</summary>
    /// <exception cref="InputException">The files have problems. It lists them all.</exception>
    public static MarketFile Read(InputFile ranks, InputFile? posts = null, InputFile? groups = null, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        if (Array.Find([ranks, posts, groups], file => file?.Content.Length > InputFile.Limit) is { } large)
        {
            throw new Place(large.Name).Refuse("the limit is 256 MB a file", InputError.TooLarge);
        }

        var notes = new Notes();
        var builder = new DraftBuilder(options, notes);
        var book = Workbook.IsOne(ranks.Content.Span) ? new SheetChoice(Workbook.Read(ranks), ranks.Name, options) : null;
        if ((posts is null ? book?.Posts : SheetOf(posts, Role.Post, options, notes)) is { } postsSheet)
        {
            PostsTable.Read(postsSheet, builder);
        }

        var understanding = book is null ? ReadText(ranks, builder) : ReadWorkbook(book, builder) with
        {
            PostsSheet = posts is null ? book.Posts?.Name : null,
            GroupsSheet = groups is null ? book.Groups?.Name : null,
        };
        if ((groups is null ? book?.Groups : SheetOf(groups, Role.Group, options, notes)) is { } groupsSheet)
        {
            GroupsTable.Read(groupsSheet, builder);
        }

        var draft = builder.Build(new Place(ranks.Name));
        return new MarketFile(draft, understanding, notes.Finish());
    }

    private static Understanding ReadWorkbook(SheetChoice book, DraftBuilder builder)
    {
        if (builder.Options.Layout is { } layout && !Plan.IsForTables(layout))
        {
            throw book.Place.Refuse($"a workbook cannot have --layout {ReadOption.Spell(layout)}");
        }

        return TableReader.Read(book.PlanChoices(builder), builder) with { Sheets = book.Names };
    }

    private static Understanding ReadText(InputFile file, DraftBuilder builder)
    {
        var (options, place) = (builder.Options, new Place(file.Name));

        // A document in UTF-8 is the hot path, and needs no decoding.
        var bytes = file.Content.Span.StartsWith("\uFEFF"u8) ? file.Content.Span[3..] : file.Content.Span;
        if (options.Layout is null or Layout.Document && bytes.TrimStart(" \t\r\n"u8) is [(byte)'{', not 0, ..])
        {
            return ReadDocument(bytes, place, builder);
        }

        var text = TextDecoding.Decode(file, options.Encoding, builder.Notes);
        var layout = options.Layout ?? TextLines.Recognise(text);
        switch (layout)
        {
            case Layout.Document: return ReadDocument(System.Text.Encoding.UTF8.GetBytes(text), place, builder);
            case Layout.Preflib: Preflib.Read(text, place, builder); break;
            case Layout.Glasgow: Glasgow.Read(text, place, builder); break;
            case Layout.Lists: Notation.Read(text, place, builder); break;
            default:
                var sheet = DelimitedText.Read(text, place, options.Separator);
                return TableReader.Read(Planner.Make(sheet, options, builder.Posts), builder);
        }

        return new Understanding(layout.Value);
    }

    private static Understanding ReadDocument(ReadOnlySpan<byte> json, Place place, DraftBuilder builder)
    {
        Draft draft;
        try
        {
            draft = MarketJson.Read(json, Field.OfDocument).ToDraft();
        }
        catch (InputException refusal)
        {
            throw refusal.In(place.File);
        }

        builder.StartFrom(draft, place);
        return new Understanding(Layout.Document);
    }

    private static Sheet SheetOf(InputFile file, Role kind, ReadOptions options, Notes notes) => Workbook.IsOne(file.Content.Span)
        ? new SheetChoice(Workbook.Read(file), file.Name, new ReadOptions()).Only(kind)
        : DelimitedText.Read(TextDecoding.Decode(file, options.Encoding, notes), new Place(file.Name), mayBeOneColumn: true);
}
