using System.Collections.Immutable;
using Rankmax.Formats.Reading;

namespace Rankmax.Frontend.WebConsole;

/// <summary>What an organiser has said on the review about how to read the files.</summary>
public sealed class Corrections
{
    internal const string Column = "column", Keep = "keep", Kept = "kept";

    /// <summary>The options that the table of columns sets.</summary>
    private static readonly Dictionary<string, ColumnUse> ColumnOptions = new()
    {
        ["id-column"] = ColumnUse.Id,
        ["columns"] = ColumnUse.Choices,
        ["time-column"] = ColumnUse.Time,
        ["priority-column"] = ColumnUse.Priority,
        ["excluded-column"] = ColumnUse.Excluded,
        ["ignore-columns"] = ColumnUse.Ignored,
    };

    private readonly Visit visit;
    private readonly Dictionary<string, string> options;
    private Refusal? clash;

    internal Corrections(Visit visit)
    {
        this.visit = visit;
        options = ReadOption.All.ToDictionary(option => option.Name, option => option.Name == TypedSeats.ForAll ? "" : visit.Text(option.Name));
        Misspellings =
        [
            .. visit.All("written").Zip(visit.All("meant"), visit.All("written-for"))
                .Select(slip => new Misspelling(slip.First ?? "", slip.Second?.Trim() ?? "", IsGroup: slip.Third == "group"))
                .Where(slip => slip.Meant != "")
        ];
        SpellOutColumns();
    }

    public ImmutableArray<Misspelling> Misspellings { get; }

    public string TextOf(ReadOption option) => options[option.Name];

    internal static bool IsSetByColumns(ReadOption option) => option.Name == "details" || ColumnOptions.ContainsKey(option.Name);

    /// <summary>What an option calls a column. A heading still finds it after a corrected file has moved it.</summary>
    internal static string Reference(string letter, string heading, IEnumerable<string> headings) =>
        heading is not ("" or "all") && headings.Count(other => other.Equals(heading, StringComparison.OrdinalIgnoreCase)) == 1
            ? heading
            : $"${letter}";

    /// <param name="list">"posts" or "groups".</param>
    internal ListOptions ListOf(string list) => new()
    {
        Sheet = visit.Text($"{list}-from") is ['=', .. var sheet] ? sheet : null,
        Columns = visit.Text($"{list}-from") != visit.Text($"{list}-from-was") ? [] : visit.Typed($"{list}-column")
            .ToImmutableDictionary(column => column.Key, column => Enum.TryParse<ListColumnUse>(column.Value, out var use) ? use : default),
    };

    internal ReadOptions ReadOptions() => clash is not null
        ? throw new RefusedException(clash)
        : ReadOption.Parse(option => TextOf(option).Trim() == "" ? null : TextOf(option)) with
        {
            UsualDetails = true,
            Misspellings = Misspellings,
            PostsList = ListOf("posts"),
            GroupsList = ListOf("groups"),
        };

    private static string AsList(IEnumerable<string> references) => string.Join(',', references.Select(reference =>
        reference.AsSpan().ContainsAny(",\"") ? $"\"{reference.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : reference));

    /// <summary>Puts the table of columns into the reader's options, where it lasts even if the file cannot be read that way.</summary>
    private void SpellOutColumns()
    {
        var (rows, keep) = (visit.Rows(Column), visit.All(Keep).ToHashSet());
        var keepsOthers = !keep.SetEquals(visit.All(Kept));
        if (!keepsOthers && !rows.Exists(row => row.IsTyped))
        {
            return;
        }

        foreach (var (name, use) in ColumnOptions)
        {
            var columns = rows.FindAll(row => row.Value == use.ToString() && !(use == ColumnUse.Ignored && keep.Contains(row.Of)));
            var takesOne = use is ColumnUse.Time or ColumnUse.Priority or ColumnUse.Excluded;
            if (options[name] == "" && use != ColumnUse.Ignored && !columns.Exists(row => row.IsTyped))
            {
                continue;
            }

            // A use that only one column can have goes to the one that was just given it.
            var chosen = takesOne && columns.Exists(row => row.IsTyped) ? columns.FindAll(row => row.IsTyped) : columns;
            options[name] = takesOne ? chosen.FirstOrDefault().Of ?? "" : AsList(chosen.Select(row => row.Of));
            if (takesOne && chosen is [var one, var other, ..])
            {
                clash = new(RefusalKind.Invalid, $"{Ids.Quote(one.Of)} and {Ids.Quote(other.Of)} cannot have the same use");
            }
        }

        options["details"] = AsList(rows.Select(row => row.Of).Where(keep.Contains));
    }
}
