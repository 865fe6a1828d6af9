using System.Collections.Immutable;
using System.Text;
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

        var builder = new DraftBuilder(options, new Notes());
        try
        {
            return ReadAll(ranks, posts, groups, builder);
        }
        catch (InputException refusal)
        {
            refusal.Outline = builder.Outline;
            throw;
        }
    }

    private static MarketFile ReadAll(InputFile ranks, InputFile? posts, InputFile? groups, DraftBuilder builder)
    {
        var (options, notes) = (builder.Options, builder.Notes);
        var book = Workbook.IsOne(ranks.Content.Span) ? new SheetChoice(ranks, options.Sheet) : null;
        builder.Outline = new() { Sheets = book?.Names ?? [] };
        var ownPosts = book?.TakeList(Sense.Post, builder, posts is not null);
        var ownGroups = book?.TakeList(Sense.Group, builder, groups is not null);
        if ((posts is null ? ownPosts : SheetOf(posts, Sense.Post, builder)) is { } postsSheet)
        {
            PostsTable.Read(postsSheet, builder);
        }

        var understanding = book is null ? ReadText(ranks, builder) : ReadWorkbook(book, builder) with
        {
            PostsSheet = posts is null ? ownPosts?.Name : null,
            GroupsSheet = groups is null ? ownGroups?.Name : null,
        };
        if ((groups is null ? ownGroups : SheetOf(groups, Sense.Group, builder)) is { } groupsSheet)
        {
            GroupsTable.Read(groupsSheet, builder);
        }

        var draft = builder.Build(new Place(ranks.Name));
        return new MarketFile(draft, understanding, notes.Finish()) { Outline = builder.Outline };
    }

    /// <summary>Reads a file with one change in JSON on each line, and gives each its line's number.</summary>
    /// <exception cref="InputException">A line is not a change.</exception>
    public static ImmutableArray<(int Line, Change Change)> ReadChanges(InputFile file)
    {
        try
        {
            var bytes = file.Content.Span;
            return MarketJson.ReadChangeLines(bytes is [0xFE or 0xFF, ..] or [_, 0, ..] or [0, ..]
                ? Encoding.UTF8.GetBytes(TextDecoding.Decode(file, null, new Notes()))
                : bytes);
        }
        catch (InputException refusal)
        {
            throw refusal.In(file.Name);
        }
    }

    private static Understanding ReadWorkbook(SheetChoice book, DraftBuilder builder)
    {
        if (builder.Options.Layout is { } layout and (Layout.Document or Layout.Lists or Layout.Glasgow or Layout.Preflib))
        {
            throw book.Place.Refuse($"a workbook cannot have --layout {Prose.Kebab(layout)}");
        }

        return book.PlanChoices(builder.Options, builder.Posts).Read(builder) with { Sheets = book.Names };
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
            case Layout.Document: return ReadDocument(Encoding.UTF8.GetBytes(text), place, builder);
            case Layout.Preflib: Preflib.Read(text, place, builder); break;
            case Layout.Glasgow: Glasgow.Read(text, place, builder); break;
            case Layout.Lists: Notation.Read(text, place, builder); break;
            default:
                var sheet = DelimitedText.Read(text, place, options.Separator);
                return Planner.Make(sheet, options, builder.Posts).Read(builder);
        }

        return new Understanding(layout.Value);
    }

    private static Understanding ReadDocument(ReadOnlySpan<byte> json, Place place, DraftBuilder builder)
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

        builder.StartFrom(draft, place);
        return new Understanding(Layout.Document);
    }

    private static Sheet SheetOf(InputFile file, Sense kind, DraftBuilder builder) =>
        Workbook.IsOne(file.Content.Span)
            ? new SheetChoice(file).OnlyList(kind, builder)
            : DelimitedText.Read(
                TextDecoding.Decode(file, builder.Options.Encoding, builder.Notes), new Place(file.Name), mayBeOneColumn: true);
}
