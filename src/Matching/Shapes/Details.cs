using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Rankmax;

/// <summary>
/// Names, addresses and other text about an applicant, a post or a group. The matching never reads them. They keep their
/// order, and are equal in any order.
/// </summary>
[SuppressMessage("Naming", "CA1710", Justification = "The contract calls them details.")]
public sealed class Details : IReadOnlyDictionary<string, string>, IEquatable<Details>
{
    private readonly KeyValuePair<string, string>[] entries;

    /// <summary>Copies names and values. Of two values with one name, the later stays.</summary>
    public Details(IEnumerable<KeyValuePair<string, string>> details)
    {
        ArgumentNullException.ThrowIfNull(details);
        var distinct = new OrderedDictionary<string, string>();
        foreach (var (name, value) in details)
        {
            distinct[name] = value;
        }

        entries = [.. distinct];
    }

    /// <summary>No details. In a put it clears them, whereas null leaves them as they are.</summary>
    public static Details Empty { get; } = new([]);

    /// <summary>The detail <c>name</c>, which is shown in place of the id.</summary>
    public string? Name => this.GetValueOrDefault("name");

    /// <summary>The detail <c>email</c>.</summary>
    public string? Email => this.GetValueOrDefault("email");

    /// <summary>A post's detail <c>description</c>.</summary>
    public string? Description => this.GetValueOrDefault("description");

    /// <inheritdoc/>
    public int Count => entries.Length;

    /// <inheritdoc/>
    public IEnumerable<string> Keys => entries.Select(entry => entry.Key);

    /// <inheritdoc/>
    public IEnumerable<string> Values => entries.Select(entry => entry.Value);

    /// <inheritdoc/>
    public string this[string key] =>
        TryGetValue(key, out var value) ? value : throw new KeyNotFoundException($"No detail is called {Ids.Quote(key)}.");

    /// <summary>Lets details be written as <c>Details.Of(("name", "Ada Orrel"), ("Class", "9b"))</c>.</summary>
    public static Details Of(params IEnumerable<(string Name, string Value)> details) =>
        new(details.Select(detail => KeyValuePair.Create(detail.Name, detail.Value)));

    /// <summary>Says why these details are past a limit, or returns null if they are not.</summary>
    public string? FindProblem() => Count > Limits.Details
        ? $"{Count} details exceed the limit of {Limits.Details}"
        : entries.Select(entry => FindProblem(entry.Key, entry.Value)).FirstOrDefault(problem => problem is not null);

    /// <inheritdoc/>
    public bool ContainsKey(string key) => TryGetValue(key, out _);

    /// <inheritdoc/>
    public bool TryGetValue(string key, [MaybeNullWhen(false)] out string value)
    {
        var index = Array.FindIndex(entries, entry => entry.Key == key);
        value = index < 0 ? null : entries[index].Value;
        return index >= 0;
    }

    /// <inheritdoc/>
    public bool Equals(Details? other) =>
        other?.Count == Count && entries.All(entry => other.TryGetValue(entry.Key, out var value) && value == entry.Value);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Details);

    /// <inheritdoc/>
    public override int GetHashCode() => Count;

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => entries.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static string? FindProblem(string name, string? value) =>
        name.Length == 0 ? "a detail's name cannot be empty"
        : IsLonger(name, Limits.DetailNameLength) ? $"the name {Ids.Quote(name)} is longer than {Limits.DetailNameLength} characters"
        : value is null ? $"the detail {Ids.Quote(name)} must be text"
        : IsLonger(value, Limits.DetailLength)
            ? FormattableString.Invariant($"the detail {Ids.Quote(name)} is longer than {Limits.DetailLength:N0} characters")
        : null;

    private static bool IsLonger(string text, int characters) => text.Length > characters && text.EnumerateRunes().Count() > characters;
}
