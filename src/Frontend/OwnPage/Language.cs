using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json;

namespace Rankmax.Frontend.OwnPages;

/// <summary>All that applicants read, in one language. Each file in the folder Words is one, named by its code.</summary>
public sealed class Language
{
    private const string Folder = "words/";

    private readonly FrozenDictionary<string, string> words;
    private readonly CultureInfo culture;

    private Language(string resource)
    {
        using var json = typeof(Language).Assembly.GetManifestResourceStream(resource)!;
        words = JsonSerializer.Deserialize<Dictionary<string, string>>(json)!.ToFrozenDictionary();
        Code = resource[Folder.Length..];

        // A system without the data of cultures has the invariant one alone.
        culture = Array.Find(CultureInfo.GetCultures(CultureTypes.AllCultures), known => known.Name == Code)
            ?? CultureInfo.InvariantCulture;
    }

    /// <summary>English comes first, and stands in for a language that is not here.</summary>
    public static ImmutableArray<Language> All { get; } =
    [
        .. typeof(Language).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .Select(name => new Language(name))
            .OrderBy(language => language.Code != "en")
            .ThenBy(language => language.Code, StringComparer.Ordinal),
    ];

    public string Code { get; }

    public string Name => this["language"];

    /// <summary>The words with their placeholders still in them.</summary>
    public string this[string key] => words[key];

    public static Language? Find(string? code) =>
        All.FirstOrDefault(language => language.Code.Equals(code?.Split('-')[0], StringComparison.OrdinalIgnoreCase));

    /// <summary>The language that the address asks for, or else the browser.</summary>
    public static Language Of(HttpRequest request) => Find(request.Query["lang"])
        ?? request.GetTypedHeaders().AcceptLanguage
            .OrderByDescending(wish => wish.Quality ?? 1)
            .Select(wish => Find(wish.Value.Value))
            .FirstOrDefault(language => language is not null)
        ?? All[0];

    public string Say(string key, params object[] values) => string.Format(culture, words[key], values);

    /// <summary>The deadline in the organiser's time zone, which it names. Null if there is none.</summary>
    public string? Deadline(CollectingTerms? terms) =>
        terms?.Closes is { } closes ? Say("time", TimeZoneInfo.ConvertTime(closes, terms.Zone()), terms.Zone().Id) : null;
}
