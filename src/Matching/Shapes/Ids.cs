using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Rankmax;

/// <summary>The rule for the id of an applicant, a post, a group, a market or a tenant.</summary>
public static class Ids
{
    private const int LongestQuote = 60;

    /// <summary>Says why a text cannot be an id, or returns null if it can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static string? FindProblem(string? id)
    {
        // Most ids are short and in plain ASCII.
        var isPlain = id is { Length: > 0 } && id.Length <= Limits.IdLength && id is not ("." or "..");
        foreach (var character in isPlain ? id.AsSpan() : [])
        {
            isPlain &= character is >= ' ' and <= '~';
        }

        return isPlain ? null : FindRareProblem(id);
    }

    private static string? FindRareProblem(string? id)
    {
        if (string.IsNullOrEmpty(id))
        {
            return "an id cannot be empty";
        }

        if (id is "." or "..")
        {
            return $"an id cannot be {Quote(id)}";
        }

        var length = 0;
        for (var rest = id.AsSpan(); !rest.IsEmpty; length++)
        {
            if (Rune.DecodeFromUtf16(rest, out var character, out var used) != OperationStatus.Done)
            {
                return $"the id {Quote(id)} is not valid Unicode";
            }

            if (Rune.IsControl(character))
            {
                return $"the id {Quote(id)} holds a control character";
            }

            rest = rest[used..];
        }

        return length > Limits.IdLength ? $"the id {Quote(id)} is longer than {Limits.IdLength} characters" : null;
    }

    /// <summary>Quotes a user's text for a message: shortened, and with control characters spelt out.</summary>
    public static string Quote(string? text)
    {
        var quoted = new StringBuilder("\"");
        var length = 0;
        foreach (var character in (text ?? "").EnumerateRunes())
        {
            if (++length > LongestQuote)
            {
                quoted.Append('…');
                break;
            }

            quoted.Append(Rune.IsControl(character)
                ? string.Create(CultureInfo.InvariantCulture, $"\\u{character.Value:x4}")
                : character.ToString());
        }

        return quoted.Append('"').ToString();
    }
}
