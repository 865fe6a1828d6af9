using Rankmax.Formats.Drafts;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Texts;

namespace Rankmax.Formats.Tables;

/// <summary>Reads the list of all groups, with their capacities and perhaps their posts. PrefLib's .dat is one.</summary>
internal static class GroupsTable
{
    private const int MostSuggestions = 50;

    public static void Read(Sheet sheet, DraftBuilder builder)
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
                $"no group is called {Ids.Quote(group.Id)}{Spelling.Offer(group.Id, nearest)}",
                nearest is null ? null : new(group.Id, nearest, IsGroup: true));
        }

        if (catalogue.Minimum is { } minimum)
        {
            notes.Warn(table.At(minimum), "a group has no minimum, so this column is not read");
        }

        if (listed.Count > 0 && !builder.Posts.Entries.Exists(post => post.Group is not null))
        {
            notes.Warn(
                table.Place,
                "these files put no post in a group. Give the posts a column \"Group\", or the groups a column \"Posts\".");
        }

        builder.HasGroupsTable = true;
    }

    private static void AddPosts(string text, Entry group, Place place, DraftBuilder builder)
    {
        var posts = builder.Posts;
        var separator = OrderText.SeparatorOf([text])
            ?? (text.Split(' ').All(word => word.Any(char.IsDigit) || posts.Knows(word)) ? ' ' : ';');
        foreach (var (name, _) in posts.Knows(text) ? [(text, 1)] : new OrderText(separator, posts).Split(text) ?? [(text, 1)])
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
                        place, $"{Ids.Quote(post.Id)} is already in the group {Ids.Quote(other.Id)}, and a post has only one");
                }

                (post.Group, post.StatesGroup) = (group, true);
            }
        }
    }
}
