using System.Text.Json;
using System.Text.RegularExpressions;

namespace Rankmax.Service.Tests;

public sealed class LanguageTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "src", "Frontend", "OwnPage", "Words");

    [Fact]
    public void Every_language_has_every_sentence_with_the_same_blanks()
    {
        var files = Directory.GetFiles(Folder);

        Assert.True(files.Length > 1);
        Assert.All(files, file => Assert.Equal(Outline(Path.Combine(Folder, "en.json")), Outline(file)));
    }

    [Fact]
    public void Every_reason_of_the_engine_has_words_for_a_pupil() => Assert.Subset(
        Outline(Path.Combine(Folder, "en.json")).ToHashSet(), Enum.GetNames<ChoiceReason>().Select(reason => $"reason.{reason}").ToHashSet());

    private static IEnumerable<string> Outline(string file) => JsonSerializer.Deserialize<Dictionary<string, string>>(File.ReadAllText(file))!
        .Select(entry => entry.Key + string.Concat(Regex.Matches(entry.Value, @"\{\w+").Select(blank => blank.Value).Order(StringComparer.Ordinal)))
        .Order(StringComparer.Ordinal);
}
