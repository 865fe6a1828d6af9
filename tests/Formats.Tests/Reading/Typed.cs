using System.Text;

namespace Rankmax.Formats.Tests.Reading;

/// <summary>Reads files that a test gives as text, with options as a command line spells them.</summary>
internal static class Typed
{
    public static InputFile File(string text, string name = "choices.csv") => new(Encoding.UTF8.GetBytes(text), name);

    /// <summary>Parses <c>--scores --id-column Student name</c>. A value runs up to the next option.</summary>
    public static ReadOptions Options(string options)
    {
        var given = options.Split("--", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(option => option.Split(' ', 2)).ToDictionary(words => words[0], words => words.ElementAtOrDefault(1) ?? "");
        Assert.Empty(given.Keys.Except(ReadOption.All.Select(option => option.Name)));
        return ReadOption.Parse(option => given.GetValueOrDefault(option.Name));
    }

    public static MarketFile Read(string text, string options = "", string? posts = null, string? groups = null) =>
        MarketReader.Read(
            File(text),
            posts is null ? null : File(posts, "posts.csv"),
            groups is null ? null : File(groups, "groups.csv"),
            Options(options));

    /// <summary>The warnings, but for the one that any bare numbers get.</summary>
    public static IEnumerable<string> Doubts(this MarketFile read) => read.Warnings.Select(warning => warning.ToString())
        .Where(warning => !warning.Contains("nothing shows whether 1 is best", StringComparison.Ordinal));

    /// <summary>The lists as <c>Ada: Art@1 Law@2 | Ben: Law@1</c>, in order of name.</summary>
    public static string Lists(this MarketDocument market) =>
        string.Join(
            " | ", market.Applicants.Select(applicant => Notation.Print(applicant).TrimEnd()).Order(StringComparer.Ordinal));
}
