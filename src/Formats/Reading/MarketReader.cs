using Rankmax.Formats.Drafts;
using Rankmax.Formats.Json;
using Rankmax.Formats.Sheets;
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
        var understanding = ReadText(ranks, builder);
        var draft = builder.Build(new Place(ranks.Name));
        return new MarketFile(draft, understanding, notes.Finish());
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
                throw place.Refuse("this build reads no tables");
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
}
