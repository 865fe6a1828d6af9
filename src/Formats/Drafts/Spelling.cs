using System.Text;
using Fastenshtein;

namespace Rankmax.Formats.Drafts;

/// <summary>How names that people typed are tidied and compared.</summary>
internal static class Spelling
{
    /// <summary>Stands for a formula that was saved without its value.</summary>
    public const string Uncalculated = "#formula without a value";

    private const int MostCompared = 20_000;

    /// <summary>Removes outer spaces, and the invisible characters that copying and exporting leave there.</summary>
    public static string Trim(string text)
    {
        var (start, end) = (0, text.Length);
        while (start < end && IsSpace(text[start]))
        {
            start++;
        }

        while (start < end && IsSpace(text[end - 1]))
        {
            end--;
        }

        return text[start..end];
    }

    /// <summary>A name as it becomes an id: trimmed, composed, and on one line.</summary>
    public static string Tidy(string text)
    {
        text = Trim(text);
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var line = new StringBuilder(text.Length);
        foreach (var character in text.EnumerateRunes())
        {
            if (character.Value is not ('\t' or '\r' or '\n' or '\u00A0' or '\u202F'))
            {
                // Normalize throws on this one noncharacter.
                line.Append(character.Value == 0xFFFE ? Rune.ReplacementChar.ToString() : character.ToString());
            }
            else if (line[^1] != ' ')
            {
                line.Append(' ');
            }
        }

        return line.ToString().Normalize();
    }

    /// <summary>What is left of a name without its letter case, spacing, composition and full-width forms.</summary>
    public static string Fold(string text)
    {
        var key = Tidy(text);
        if (key.AsSpan().ContainsAnyInRange('！', '～'))
        {
            key = string.Concat(key.Select(c => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c));
        }

        if (key.Contains("  ", StringComparison.Ordinal))
        {
            key = string.Join(' ', key.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        }

        // Some letters have two lower cases, such as σ and ς, and one upper.
        return (Ascii.IsValid(key) ? key : key.ToUpperInvariant()).ToLowerInvariant();
    }

    /// <summary>Of several spellings of one name, the most used, and then the one that looks most like a name.</summary>
    public static string Commonest(IEnumerable<(string Text, int Uses)> spellings) => spellings
        .GroupBy(spelling => Tidy(spelling.Text), spelling => spelling.Uses)
        .OrderByDescending(uses => uses.Sum())
        .ThenByDescending(uses => uses.Key.Any(char.IsUpper) && uses.Key.Any(char.IsLower))
        .ThenBy(uses => uses.Key.Length)
        .ThenBy(uses => uses.Key, StringComparer.Ordinal)
        .First().Key;

    /// <summary>Whether a spreadsheet shows this in place of a value, as it does #REF!.</summary>
    public static bool IsFailure(string text) =>
        text is "#N/A" or "#REF!" or "#VALUE!" or "#NAME?" or "#NUM!" or "#NULL!" or "#DIV/0!" or "#SPILL!" or "#ERROR!" or Uncalculated;

    public static string DescribeFailure(string text, string expected) => text == Uncalculated
        ? $"the cell has a formula without a value in place of {expected}. Open the workbook in a spreadsheet and save it again."
        : $"the cell shows the error {Ids.Quote(text)} in place of {expected}";

    /// <summary>A sentence that offers the nearest of the known names, or nothing if there are none.</summary>
    public static string Suggest(string name, IEnumerable<string> known) => Offer(name, Nearest(name, known));

    /// <summary>The same sentence, for a name that <see cref="Nearest"/> found.</summary>
    public static string Offer(string name, string? nearest) => nearest is null ? ""
        : Measure(name).DistanceFrom(nearest.ToLowerInvariant()) * 2 <= Fold(name).Length ? $". Did you mean {Ids.Quote(nearest)}?"
        : $". The nearest name is {Ids.Quote(nearest)}.";

    public static string? Nearest(string name, IEnumerable<string> known)
    {
        var measure = Measure(name);
        return known.Take(MostCompared).MinBy(other => measure.DistanceFrom(other.ToLowerInvariant()));
    }

    private static Levenshtein Measure(string name)
    {
        var key = Fold(name);
        return new(key[..Math.Min(key.Length, Limits.IdLength)]);
    }

    private static bool IsSpace(char c) =>
        char.IsWhiteSpace(c) || c is '\0' or '\u001A' or '\u200B' or '\u200E' or '\u200F' or '\uFEFF';
}
