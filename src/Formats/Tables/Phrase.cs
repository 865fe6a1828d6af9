using System.Text;

namespace Rankmax.Formats.Tables;

/// <summary>A heading or a short answer, as words whose senses are known.</summary>
internal sealed partial class Phrase
{
    private const int LongestRead = 400;

    private static readonly string[] Numerals = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"];

    private readonly Sense[] _senses;
    private readonly Sense _all;

    public Phrase(string text)
    {
        var plain = Spelling.Tidy(text.Length > LongestRead ? text[..LongestRead] : text).Normalize(NormalizationForm.FormKD);
        plain = Joint().Replace(Accent().Replace(plain, ""), " ").ToLowerInvariant();
        plain = SplitName().Replace(plain, "$1name");
        plain = Lettered().Replace(plain, choice => $"{choice.Groups[1]} {PlaceOf(choice.Groups[2].Value)}");
        Words = [.. Word().Matches(plain).Select(word => word.Value)];
        _senses = Array.ConvertAll(Words, Vocabulary.SenseOf);
        _all = _senses.Aggregate(Sense.None, (all, sense) => all | sense);
        (Number, IsOrdinal, Stem) = FindNumber();
    }

    public string[] Words { get; }

    /// <summary>The 2 of "Second choice", "2nd" or "Q7. Choice 2".</summary>
    public int? Number { get; }

    /// <summary>Whether the number is a place in an order, as in "2nd", and not just a label.</summary>
    public bool IsOrdinal { get; }

    /// <summary>The words without the number.</summary>
    public string Stem { get; }

    public bool Has(Sense senses) => (_all & senses) != 0;

    /// <summary>
    /// Whether it is about one of <paramref name="senses"/>, with no other words than those of <paramref name="beside"/>.
    /// </summary>
    public bool IsOnly(Sense senses, Sense beside = Sense.None) =>
        Has(senses) && Array.TrueForAll(_senses, sense => (sense & (senses | beside | Sense.Filler)) != 0);

    private static int PlaceOf(string mark) =>
        Array.IndexOf(Numerals, mark) is >= 0 and var index ? index + 1 : mark[0] - 'a' + 1;

    private (int?, bool, string) FindNumber()
    {
        var (best, bestMerit, number) = (-1, 0, default(int?));
        for (var i = 0; i < Words.Length; i++)
        {
            var suffixed = Suffixed().Match(Words[i]);
            var ordinal = suffixed.Success ? Vocabulary.CardinalOf(suffixed.Groups[1].Value) : Vocabulary.OrdinalOf(Words[i]);
            var merit = ordinal is not null ? Words[i] == "top" ? 2 : 5
                : Vocabulary.CardinalOf(Words[i]) is null ? 0
                : IsPreference(i - 1) || (IsPreference(i - 2) && _senses[i - 1] == Sense.Number) ? 4
                : IsPreference(i + 1) ? 3
                : 1;
            if (merit > bestMerit || (merit == 1 && bestMerit == 1))
            {
                (best, bestMerit, number) = (i, merit, ordinal ?? Vocabulary.CardinalOf(Words[i]));
            }
        }

        return (number, bestMerit == 5, string.Join(' ', Words.Where((_, i) => i != best)));

        bool IsPreference(int i) => i >= 0 && i < Words.Length && (_senses[i] & Sense.Preference) != 0;
    }

    [GeneratedRegex(@"\p{Mn}")]
    private static partial Regex Accent();

    // Where two words are written as one: StartDate, Erstwunsch, studentid.
    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})|(?i:(?<=\p{L})(?=wunsch|wahl\b)|(?<=student)(?=id\b|name|number))")]
    private static partial Regex Joint();

    // "Choice B" and "Preference II" are second choices. "Option B" is as likely a post.
    [GeneratedRegex(@"\A(choice|preference|priority)[ _-]+([a-h]|i{1,3}|iv|vi{0,3}|i?x)\z")]
    private static partial Regex Lettered();

    [GeneratedRegex(@"\b(first|last|user)[ _-]name")]
    private static partial Regex SplitName();

    [GeneratedRegex(@"[0-9]+(?:st|nd|rd|th|ere?|eme|re|ra|da|[aeo])(?!\p{L})|[0-9]+|\p{L}+|#")]
    private static partial Regex Word();

    [GeneratedRegex(@"\A([0-9]{1,4})[a-z]+\z")]
    private static partial Regex Suffixed();
}
