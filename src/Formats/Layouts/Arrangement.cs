using Rankmax.Formats.Drafts;
using Rankmax.Formats.Reading;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Layouts;

/// <summary>How much speaks for a way of reading a table. The strongest is taken, and a tie is put to the user.</summary>
internal enum Evidence
{
    /// <summary>Nothing rules it out.</summary>
    Faint,

    /// <summary>One heading or the list of posts hints at it.</summary>
    Hinted,

    /// <summary>The cells have its shape.</summary>
    Shaped,

    /// <summary>The headings say so.</summary>
    Stated,
}

/// <summary>One way to find lists in some columns of a table.</summary>
internal abstract class Arrangement(Layout layout, List<Column> columns, Evidence evidence)
{
    public Layout Layout => layout;

    public List<Column> Columns => columns;

    public Evidence Evidence => evidence;

    /// <summary>Adds the applicants. Returns a sentence on what the cells were taken to mean, if that was open.</summary>
    public abstract string? Read(Plan plan, DraftBuilder builder);
}
