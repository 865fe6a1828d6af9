using Rankmax.Formats.Sheets;
using Rankmax.Formats.Texts;

namespace Rankmax.Formats.Tables;

/// <summary>Reads the list of all groups, with their capacities and perhaps their posts. PrefLib's .dat is one.</summary>
internal static partial class GroupsTable
{
    private const int MostSuggestions = 50;

    public static Catalogue Read(Sheet sheet, DraftBuilder builder)
    {
        var (catalogue, notes) = (new Catalogue(sheet, Sense.Group, builder), builder.Notes);
        var table = catalogue.Table;
        builder.OpenDocument();
        builder.Groups.IsExact = false;
        var listed = new Dictionary<Entry, (int Row, int? Capacity)>();
        foreach (var (row, name) in catalogue.Entries(notes))
        {
            var (place, capacity) = (table.At(row, catalogue.Name), table.Seats(row, catalogue.Capacity, notes));
            if (builder.Groups.Resolve(name, place) is not { } group)
            {
                continue;
            }

            // With a row for each of its posts, a group may come again.
            if (!listed.TryAdd(group, (row.Number, capacity))
                && (catalogue.Related is null || (capacity ?? listed[group].Capacity) != listed[group].Capacity))
            {
                notes.Error(place, $"the group {Ids.Quote(name)} is already in row {listed[group].Row}");
            }

            group.Capacity = capacity ?? group.Capacity;
            if (catalogue.Related is { } members && !table.Cells.IsBlank(row[members.Index]))
            {
                AddPosts(row[members.Index], group, table.At(row, members), builder);
            }
        }

        foreach (var (i, group) in builder.Groups.Entries.Where(group => group.Capacity is null && !listed.ContainsKey(group))
            .Index())
        {
            var nearest = i < MostSuggestions ? Spelling.Nearest(group.Id, listed.Keys.Select(known => known.Id)) : null;
            notes.Error(
                group.Origin,
                DescribeSeveral(group.Id, name => builder.Groups.Find(name) is { } known && listed.ContainsKey(known))
                    ?? $"no group is called {Ids.Quote(group.Id)}{Spelling.Offer(group.Id, nearest)}",
                nearest is null ? null : new(group.Id, nearest, IsGroup: true));
        }

        if (catalogue.Minimum is { } minimum)
        {
            ReadMinimums(table, minimum, row => builder.Groups.Find(row[catalogue.Name.Index]), notes);
        }

        if (listed.Count > 0 && !builder.Posts.Entries.Exists(post => post.Group is not null))
        {
            notes.Warn(
                table.Place,
                "these files put no post in a group. Give the posts a column \"Group\", or the groups a column \"Posts\", "
                    + "or name such a column with --posts-columns or --groups-columns.");
        }

        builder.HasGroupsTable = true;
        return catalogue;
    }

    /// <summary>A column of minimums counts only if all of it is valid. Otherwise it stays unread, with a warning.</summary>
    public static void ReadMinimums(Table table, Column column, Func<Row, Entry?> groupOf, Notes notes)
    {
        var minimums = new Dictionary<Entry, int?>();
        foreach (var row in table.Rows)
        {
            var (text, minimum) = (row[column.Index], CellText.Seats(row[column.Index]));
            if (groupOf(row) is not { } group)
            {
                continue;
            }

            var fault = minimum is null ? table.Cells.IsBlank(text) ? null : $"{Ids.Quote(text)} is not a whole number"
                : minimum > group.Capacity ? $"{minimum} is above the capacity of {Ids.Quote(group.Id)}, which is {group.Capacity}"
                : (minimums.GetValueOrDefault(group) ?? minimum) != minimum ? $"{Ids.Quote(group.Id)} has another minimum above"
                : null;
            if (fault is not null)
            {
                notes.Warn(table.At(row, column), $"{fault}, so this column is not read as the groups' minimums");
                return;
            }

            minimums[group] = minimum ?? minimums.GetValueOrDefault(group);
        }

        foreach (var (group, minimum) in minimums)
        {
            group.Minimum = minimum ?? 0;
        }
    }

    /// <summary>A sentence for a name that seems to be those of several groups, or null.</summary>
    public static string? DescribeSeveral(string name, Predicate<string> isGroup) =>
        Between().Split(name) is [_, _, ..] parts && (name.Contains(';') || Array.Exists(parts, isGroup))
            ? $"{Ids.Quote(name)} seems to name several groups, but a post has one group. Keep the one whose seats it takes."
            : null;

    [GeneratedRegex(@" ?[;,/&+] ?| (?:and|und|et|y) ")]
    private static partial Regex Between();

    private static void AddPosts(string text, Entry group, Place place, DraftBuilder builder)
    {
        var posts = builder.Posts;
        foreach (var name in OrderText.Names(text, posts))
        {
            var known = (builder.NumbersProjects ? posts.Find($"Project {name}") : null) ?? posts.Find(name);
            if (known is null && !posts.IsClosed)
            {
                builder.Notes.Warn(place, $"the choices have no post {Ids.Quote(name)}, so it is left out of the group");
            }
            else if ((known ?? posts.Resolve(name, place)) is { } post)
            {
                if (post.Group is { } other && other != group)
                {
                    builder.Notes.Error(
                        place, $"{Ids.Quote(post.Id)} is already in the group {Ids.Quote(other.Id)}, and a post has one group");
                }

                (post.Group, post.StatesGroup) = (group, true);
            }
        }
    }
}
