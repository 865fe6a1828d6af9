using Rankmax.Formats.Reading;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// What an organiser corrected on the review of a file. Each editable value is sent beside the value that the file gave, so only
/// a real edit overrides the next reading.
/// </summary>
public sealed class Corrections
{
    private readonly Visit visit;
    private readonly Dictionary<string, string> options;

    internal Corrections(Visit visit)
    {
        this.visit = visit;
        options = ReadOption.All.ToDictionary(option => option.Name, option => visit.Text(option.Name));
        if (Edits("column") is { Count: > 0 } edits)
        {
            SpellOutColumns(edits);
        }
    }

    public string TextOf(ReadOption option) => options[option.Name];

    internal ReadOptions ReadOptions() => ReadOption.Parse(option => TextOf(option).Trim() == "" ? null : TextOf(option));

    internal MarketDocument ApplyTo(MarketDocument document)
    {
        var (seats, minimums, shared) = (Edits("seats"), Edits("minimum"), Edits("shared"));
        return document with
        {
            Posts = [.. (document.Posts ?? []).Select(post => post with
            {
                Capacity = Whole(seats, post.Id, "capacity") ?? post.Capacity,
                Minimum = Whole(minimums, post.Id, "minimum") ?? post.Minimum,
            })],
            Groups =
            [
                .. document.Groups.Select(
                    group => group with { Capacity = Whole(shared, group.Id, "capacity") ?? group.Capacity })
            ],
        };
    }

    /// <summary>
    /// The values of one kind that differ from what the file gave, by the name of the thing that they belong to.
    /// </summary>
    internal Dictionary<string, string> Edits(string kind) => Rows(kind)
        .Where(row => row.Value != row.Was).DistinctBy(row => row.Of).ToDictionary(row => row.Of, row => row.Value);

    private static int? Whole(Dictionary<string, string> edits, string id, string noun) =>
        edits.TryGetValue(id, out var text) ? Visit.Whole(text, $"the {noun} of {Ids.Quote(id)}") : null;

    private IEnumerable<(string Of, string Was, string Value)> Rows(string kind) =>
        visit
            .All($"{kind}-of")
            .Zip(visit.All($"{kind}-was"), visit.All(kind))
            .Select(row => (row.First ?? "", row.Second ?? "", row.Third ?? ""));

    /// <summary>
    /// Puts the columns' uses into the reader's options, where they last even if the file cannot be read that way.
    /// </summary>
    private void SpellOutColumns(Dictionary<string, string> edits)
    {
        string Letters(ColumnUse use) =>
            string.Join(',', Rows("column").Where(row => row.Value == use.ToString()).Select(row => row.Of));

        (options["id-column"], options["time-column"]) = (Letters(ColumnUse.Id), Letters(ColumnUse.Time));
        options["ignore-columns"] = Letters(ColumnUse.Ignored);
        if (options["columns"] != "" || edits.ContainsValue(nameof(ColumnUse.Choices)))
        {
            options["columns"] = Letters(ColumnUse.Choices);
        }
    }
}
