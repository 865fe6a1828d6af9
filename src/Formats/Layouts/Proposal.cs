using Rankmax.Formats.People;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Layouts;

/// <summary>How much speaks for a way of reading a table. Of the sound readings, the strongest is taken.</summary>
internal enum Evidence
{
    /// <summary>Nothing rules it out.</summary>
    Faint,

    /// <summary>One heading or the list of posts hints at it.</summary>
    Hinted,

    /// <summary>The cells have its shape.</summary>
    Shaped,

    /// <summary>The cells have its shape, and the list of posts has its names.</summary>
    Listed,

    /// <summary>The headings say so.</summary>
    Stated,
}

/// <summary>A way to find lists in some columns of a table. A layout proposes it, and leaves the judging to others.</summary>
internal abstract class Proposal(Layout layout, List<Column> columns, Evidence evidence)
{
    public Layout Layout => layout;

    public List<Column> Columns => columns;

    public Evidence Evidence => evidence;

    /// <summary>The names that this reading takes for posts in a row, in the row's order.</summary>
    public abstract IEnumerable<string> PostsIn(Table table, Row row);

    /// <summary>Adds the applicants. Returns the scale that turned their marks into ranks, if the layout has marks.</summary>
    public abstract Scale? Read(Respondents people, DraftBuilder builder);
}
