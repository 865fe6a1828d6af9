using Fastenshtein;

namespace Rankmax.Formats.Drafts;

/// <summary>Without a list of posts a typing slip makes a new post. This finds the likely ones, to warn of them.</summary>
internal static class Lookalikes
{
    private const int MostComparisons = 500_000;
    private const int MostPosts = 20_000;

    public static void Warn(List<Entry> posts, Notes notes)
    {
        var budget = MostComparisons;
        var families =
            posts.Take(MostPosts).Select(post => (Post: post, Key: Spelling.Fold(post.Id))).GroupBy(post => Marks(post.Key));
        foreach (var family in families.Select(family => family.OrderByDescending(post => post.Post.Uses).ToList()))
        {
            for (var rare = 1; rare < family.Count && (budget -= rare) > 0; rare++)
            {
                var (post, key) = family[rare];
                if (family.Take(rare).FirstOrDefault(other => AreAlike(key, other.Key, post.Uses)).Post is { } common)
                {
                    notes.Warn(post.Origin, $"{Ids.Quote(post.Id)} and {Ids.Quote(common.Id)} are read as two posts. "
                        + $"If they are one, give --rename {Ids.Quote($"{post.Id}={common.Id}")}.", new(post.Id, common.Id));
                }
            }
        }
    }

    private static bool AreAlike(string key, string other, int uses)
    {
        var slips = uses > 2 ? 0 : key.Length > 7 ? 2 : 1;
        return AreTwins(key, other) || char.IsAsciiDigit(key[0]) && AsNumber(key) is not null
            || (Math.Abs(key.Length - other.Length) <= slips && Levenshtein.Distance(key, other) <= slips);
    }

    /// <summary>
    /// However often each is used, names are suspect if they differ only in signs and accents, or in two letters changing
    /// places, or in one letter within a long name.
    /// </summary>
    private static bool AreTwins(string key, string other)
    {
        if (key.Length < 5 || Math.Abs(key.Length - other.Length) > 2)
        {
            return false;
        }

        var start = key.AsSpan().CommonPrefixLength(other);
        var isSwap = key.Length == other.Length && start + 1 < key.Length && key[start] == other[start + 1]
            && key[start + 1] == other[start] && key.AsSpan(start + 2).SequenceEqual(other.AsSpan(start + 2));
        return isSwap || (key.Length > 5 && start > 0 && Levenshtein.Distance(key, other) == 1)
            || CultureInfo.InvariantCulture.CompareInfo.Compare(key, other, CompareOptions.IgnoreNonSpace | CompareOptions.IgnoreSymbols) == 0;
    }

    // Numbers and short words tell "Room A" from "Room B" on purpose, so only names that share them are compared.
    private static string Marks(string key) => AsNumber(key)?.ToString(CultureInfo.InvariantCulture)
        ?? string.Join(' ', key.TrimEnd('.').Split(' ').Where(word => word.Length <= 3 || word.Any(char.IsDigit)));

    private static double? AsNumber(string key) =>
        double.TryParse(key, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
        && double.IsInteger(number) && number < 1e15 ? number : null;
}
