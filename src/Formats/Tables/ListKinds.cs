namespace Rankmax.Formats.Tables;

/// <summary>Picks what belongs to the list of posts or to that of groups, by <see cref="Sense.Post"/> or <see cref="Sense.Group"/>.</summary>
internal static class ListKinds
{
    public static ListOptions ListIn(this Sense kind, ReadOptions options) =>
        kind == Sense.Post ? options.PostsList : options.GroupsList;

    /// <summary>"posts" or "groups".</summary>
    public static string Plural(this Sense kind) => kind == Sense.Post ? "posts" : "groups";

    /// <summary>The option that names its "sheet" or its "columns".</summary>
    public static string Option(this Sense kind, string what) => $"--{kind.Plural()}-{what}";

    public static void Sketch(this Sense kind, DraftBuilder builder, Func<ListOutline, ListOutline> add) =>
        builder.Outline = kind == Sense.Post
            ? builder.Outline with { Posts = add(builder.Outline.Posts) }
            : builder.Outline with { Groups = add(builder.Outline.Groups) };
}
