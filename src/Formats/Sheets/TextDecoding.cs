using System.Text;
using System.Text.Unicode;

namespace Rankmax.Formats.Sheets;

/// <summary>Turns bytes into text, in whichever encoding they were saved.</summary>
internal static partial class TextDecoding
{
    public static string Decode(InputFile file, string? fallback, Notes notes)
    {
        var place = new Place(file.Name);
        var bytes = file.Content.Span;
        var unicode = Recognise(bytes);
        string text;
        try
        {
            text = (unicode ?? Named(fallback ?? "windows-1252")).GetString(bytes).TrimStart('\uFEFF');
        }
        catch (DecoderFallbackException)
        {
            throw place.Refuse($"the text is damaged: it is not valid {unicode?.WebName ?? fallback}", InputError.Malformed);
        }

        var start = text.AsSpan(0, Math.Min(text.Length, 4096));
        if (start.StartsWith("%PDF-") || start.StartsWith("{\\rtf") || Controls().Count(start) > 2 + (start.Length / 50))
        {
            throw place.Refuse(
                "this is not a file that rankmax reads. Save it as CSV, XLSX, JSON or plain text.", InputError.Malformed);
        }

        if (string.IsNullOrWhiteSpace(text))
        {
            throw place.Refuse("the file is empty", InputError.Malformed);
        }

        if (unicode is null && fallback is null && Garbled().Match(text) is { Success: true } garbled)
        {
            notes.Warn(
                place,
                $"the text is not UTF-8, and as Windows-1252 it holds {Ids.Quote(garbled.Value)}. If that is garbled, give --encoding.");
        }

        return text;
    }

    /// <summary>Reads JSON, which is in UTF-16 if Windows PowerShell saved it, and names the file in any refusal.</summary>
    public static T ReadAsUtf8<T>(InputFile file, Func<ReadOnlySpan<byte>, T> read)
    {
        try
        {
            var isWide = file.Content.Span is [0xFE or 0xFF, ..] or [_, 0, ..] or [0, ..];
            return read(isWide ? Encoding.UTF8.GetBytes(Decode(file, null, new Notes())) : file.Content.Span);
        }
        catch (InputException refusal)
        {
            throw refusal.In(file.Name);
        }
    }

    private static Encoding? Recognise(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, true, true),
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, true, true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => new UnicodeEncoding(bigEndian: false, true, true),
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => new UnicodeEncoding(bigEndian: true, true, true),
        _ => bytes.StartsWith("\uFEFF"u8) || Utf8.IsValid(bytes) ? new UTF8Encoding(false, true) : null,
    };

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(
                name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                ?? Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw default(Place).Refuse(
                $"--encoding: {Ids.Quote(name)} is not an encoding such as windows-1251, shift_jis or macintosh");
        }
    }

    [GeneratedRegex(@"[\x01-\x08\x0E-\x19]")]
    private static partial Regex Controls();

    // Western text never has four accented letters in a row, nor the pairs that UTF-8 turns into.
    [GeneratedRegex(@"[^\x00-\x7F]{4,20}|[ÃÂ][^\x00-\x7F]|[a-z][Ž‚ƒ‡ˆ‰Š‹Ÿ\x80-\x9F]")]
    private static partial Regex Garbled();
}
