using System.Globalization;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>What somebody typed to find an applicant, a post or a group. It reads no detail that they may not see.</summary>
internal sealed class SearchText(string text, ItemKind kind, DetailBook book, DetailAccess access)
{
    private const CompareOptions Loosely = CompareOptions.IgnoreCase | CompareOptions.IgnoreNonSpace;

    private static readonly CompareInfo Letters = CultureInfo.InvariantCulture.CompareInfo;

    // "Okafor, Ada" finds Ada Okafor.
    private readonly string[] words = text.Split([' ', ',', '\t', '\u00a0', '\u3000'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Whether each word is part of the id, the name, the email or a post's description.</summary>
    public bool Finds(string id)
    {
        if (words.Length == 0)
        {
            return text == "" || Holds(id, text);
        }

        var details = book.Find(new(kind, id), access);
        foreach (var word in words)
        {
            if (!Holds(id, word) && !Holds(details?.Name, word) && !Holds(details?.Email, word)
                && !(kind == ItemKind.Post && Holds(details?.Description, word)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>0 if the whole text is the id, 1 if it is the name, and 2 otherwise.</summary>
    public int Distance(string id) => text == "" ? 2 : Is(id) ? 0 : Is(book.Find(new(kind, id), access)?.Name) ? 1 : 2;

    private static bool Holds(string? field, string word) => field is not null && Letters.IndexOf(field, word, Loosely) >= 0;

    private bool Is(string? field) => field?.Length == text.Length && Letters.Compare(field, text, Loosely) == 0;
}
