namespace Rankmax.Formats.Reading;

/// <summary>
/// An option that a message names. Messages spell it as a command line does, and a screen or an API can put its own words there.
/// </summary>
/// <param name="Option">Its <see cref="ReadOption.Name"/>, or that of a file: posts, groups, applicants or eligible.</param>
/// <param name="Value">The value that the message suggests for it, if any.</param>
public sealed partial record Advice(string Option, string? Value)
{
    private static readonly Dictionary<string, string[]> Values = new()
    {
        ["layout"] = WireNames.All(typeof(Layout)),
        ["dates"] = WireNames.All(typeof(DateOrder)),
        ["priority-order"] = WireNames.All(typeof(PriorityOrder)),
        ["scores"] = ["false"],
        ["separator"] = ["space", "tab"],
    };

    private static readonly HashSet<string> Names =
        [.. ReadOption.All.Select(option => option.Name), "posts", "groups", "applicants", "eligible"];

    /// <summary>The options that a message, or a part of an <see cref="Understanding"/>, names.</summary>
    public static IReadOnlyList<Advice> In(string message)
    {
        var found = new List<Advice>();
        Reword(message, advice =>
        {
            found.Add(advice);
            return "";
        });
        return found;
    }

    /// <summary>The message with each option, and its value, in other words. The user's own quoted text stays as it is.</summary>
    public static string Reword(string message, Func<Advice, string> word) => QuoteOrOption().Replace(message, found =>
    {
        var (name, following) = (found.Groups["name"].Value, found.Groups["value"].Value);
        var isValue = following is ['"' or '-' or (>= '0' and <= '9'), ..] || Values.GetValueOrDefault(name, []).Contains(following);
        return !Names.Contains(name) ? found.Value
            : isValue ? word(new(name, following is ['"', .. var text, '"'] ? text : following))
            : word(new(name, null)) + (following.Length > 0 ? " " + following : "");
    });

    [GeneratedRegex("""
        "[^"]*"|(?<![^ (])--(?<name>[a-z]+(?:-[a-z]+)*)(?: (?<value>"[^"]*"|-?[0-9]+(?:[.,][0-9]+)?|[a-z]+(?:-[a-z]+)*))?
        """)]
    private static partial Regex QuoteOrOption();
}
