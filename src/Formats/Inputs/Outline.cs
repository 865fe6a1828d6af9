namespace Rankmax.Formats.Reading;

/// <summary>What a column of a list of posts or of groups is taken for.</summary>
public enum ListColumnUse
{
    /// <summary>None of the others.</summary>
    Ignored,

    /// <summary>It names the post or the group.</summary>
    Name,

    /// <summary>It holds a title beside a code, or the reverse.</summary>
    SecondName,

    /// <summary>It holds the capacity.</summary>
    Capacity,

    /// <summary>It holds the minimum.</summary>
    Minimum,

    /// <summary>It names a post's group, or a group's posts.</summary>
    Related,

    /// <summary>It holds the capacity of a post's group.</summary>
    GroupCapacity,

    /// <summary>It holds the minimum of a post's group.</summary>
    GroupMinimum,
}

/// <summary>Corrections to how the list of posts, or that of groups, is read.</summary>
public sealed record ListOptions
{
    /// <summary>The sheet that holds the list. Empty says that no sheet beside the choices does.</summary>
    public string? Sheet { get; init; }

    /// <summary>The uses of some columns, by letter or heading. The others are guessed.</summary>
    public ImmutableDictionary<string, ListColumnUse> Columns { get; init; } = [];
}

/// <summary>Where the list of posts, or that of groups, was looked for, and how it was read.</summary>
public sealed record ListOutline
{
    /// <summary>The sheets that could hold it.</summary>
    public ImmutableArray<string> Sheets { get; init; } = [];

    /// <summary>The sheet that was read.</summary>
    public string? Sheet { get; init; }

    /// <summary>Its columns. There are none if no list was read.</summary>
    public ImmutableArray<(string Letter, string Heading, ListColumnUse Use)> Columns { get; init; } = [];
}

/// <summary>What a screen can offer to correct. A reading that fails has one too, as far as it came.</summary>
public sealed record Outline
{
    /// <summary>The sheets of the file with the choices.</summary>
    public ImmutableArray<string> Sheets { get; init; } = [];

    /// <summary>The list of posts.</summary>
    public ListOutline Posts { get; init; } = new();

    /// <summary>The list of groups.</summary>
    public ListOutline Groups { get; init; } = new();
}

/// <summary>A name that may be a slip of the pen, and the name that it may stand for.</summary>
/// <param name="Written">As a file has it.</param>
/// <param name="Meant">The right name, or the nearest one.</param>
/// <param name="IsGroup">Whether it names a group, and not a post.</param>
public sealed record Misspelling(string Written, string Meant, bool IsGroup = false);
