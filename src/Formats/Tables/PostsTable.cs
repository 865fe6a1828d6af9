using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Tables;

/// <summary>Reads the list of all posts, with their capacities, minimums and groups.</summary>
internal static class PostsTable
{
    public static Catalogue Read(Sheet sheet, DraftBuilder builder)
    {
        var (catalogue, notes) = (new Catalogue(sheet, Sense.Post, builder), builder.Notes);
        var table = catalogue.Table;
        var secondNames = new List<(Entry Post, string Name)>();
        foreach (var (row, name) in catalogue.Entries(notes))
        {
            if (builder.Posts.Declare(name, table.At(row, catalogue.Name)) is not { } post)
            {
                continue;
            }

            (post.Minimum, post.Capacity) =
                catalogue is { Minimum: null, Capacity: { } size } && Range(row[size.Index]) is { } range
                    ? range
                    : (table.Seats(row, catalogue.Minimum, notes), table.Seats(row, catalogue.Capacity, notes));
            post.Minimum ??= catalogue.Minimum is null ? null : 0;
            ReadGroup(catalogue, row, post, builder);
            if (catalogue.SecondName is { } second)
            {
                secondNames.Add((post, row[second.Index]));
            }
        }

        if (catalogue.Capacity is { } column && builder.Options.Capacity is null && !notes.HasErrors
            && builder.Posts.Entries.FindAll(post => post.Capacity is null) is { Count: > 0 } open)
        {
            notes.Warn(table.At(column), $"no capacity is given for {Prose.Quoted(open.Select(post => post.Id))}. "
                + "A new post then has one seat, unless --capacity gives another number.");
        }

        WarnOfSharedPosts(builder);
        builder.Posts.AddSecondNames(secondNames);
        builder.Posts.IsClosed = true;
        builder.OtherHeadings.UnionWith(table.Columns.Select(each => Spelling.Fold(each.Heading)));
        return catalogue;
    }

    /// <summary>Reads a column of the groups' minimums, once their capacities are known.</summary>
    public static void ReadGroupMinimums(Catalogue? catalogue, DraftBuilder builder)
    {
        if (catalogue?.GroupMinimum is { } column)
        {
            GroupsTable.ReadMinimums(catalogue.Table, column, row => builder.Posts.Find(row[catalogue.Name.Index])?.Group, builder.Notes);
        }
    }

    /// <summary>Each cell makes a group, so two supervisors in one would be a third, with seats of its own.</summary>
    private static void WarnOfSharedPosts(DraftBuilder builder)
    {
        foreach (var group in builder.Groups.Entries)
        {
            if (GroupsTable.DescribeSeveral(group.Id, builder.Groups.Knows) is { } text)
            {
                builder.Notes.Warn(group.Origin, $"{text} It is read as a group of its own.");
            }
        }
    }

    /// <summary>A size such as "4-12".</summary>
    private static (int?, int?)? Range(string text) =>
        text.Split(['-', '–'], 3, StringSplitOptions.TrimEntries) is [var low, var high]
        && (CellText.Seats(low), CellText.Seats(high)) is (not null, not null) range ? range : null;

    private static void ReadGroup(Catalogue catalogue, Row row, Entry post, DraftBuilder builder)
    {
        if (catalogue.Related is not { } column)
        {
            return;
        }

        var (table, name) = (catalogue.Table, row[column.Index]);
        (post.Group, post.StatesGroup) =
            (table.Cells.IsBlank(name) ? null : builder.Groups.Resolve(name, table.At(row, column)), true);
        if (post.Group is { } group && table.Seats(row, catalogue.GroupCapacity, builder.Notes) is { } capacity)
        {
            if ((group.Capacity ??= capacity) != capacity)
            {
                builder.Notes.Error(
                    table.At(row, catalogue.GroupCapacity),
                    $"{Ids.Quote(name)} has capacity {capacity} here, but {group.Capacity} above");
            }
        }
    }
}
