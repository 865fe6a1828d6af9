namespace Rankmax.Formats.Writing;

/// <summary>A text, a whole number or nothing. A spreadsheet never reads a text as a number, a date or a formula.</summary>
public readonly record struct OutputCell(string? Text, long? Number = null)
{
    /// <summary>A text, or nothing.</summary>
    public static implicit operator OutputCell(string? text) => new(text);

    /// <summary>A number, or nothing.</summary>
    public static implicit operator OutputCell(long? number) => new(null, number);
}

/// <summary>Headings and rows, to be written as CSV or as a workbook's sheet.</summary>
/// <param name="Name">The sheet's name: up to 28 characters, and never a user's text.</param>
/// <param name="Headings">The first row.</param>
/// <param name="Rows">The other rows. They are walked twice, and never held.</param>
public sealed record OutputTable(string Name, IReadOnlyList<string> Headings, IEnumerable<OutputCell[]> Rows)
{
    /// <summary>Writes CSV or a workbook of one sheet, with asynchronous writes alone, and leaves the stream open.</summary>
    public Task WriteAsync(Stream output, OutputFormat format, CancellationToken cancellation = default) => format switch
    {
        OutputFormat.Csv => AllocationWriter.WriteLinesAsync(output, CsvLines.Of(this), cancellation),
        OutputFormat.Xlsx => WorkbookWriter.WriteAsync(output, [this], cancellation),
        _ => throw new ArgumentOutOfRangeException(nameof(format), format, "A table is written as CSV or as a workbook."),
    };

    /// <summary>Adds columns for the details of what each row names. Where nothing has details, it adds none.</summary>
    /// <param name="market">Has the details.</param>
    /// <param name="applicantColumn">The column, from 0, of an applicant's id, if any.</param>
    /// <param name="postColumn">The column of a post's id, if any. It brings the details of the post's group too.</param>
    public OutputTable WithDetails(MarketDocument? market, int? applicantColumn, int? postColumn = null) =>
        market is null ? this : DetailColumns.Add(this, market, applicantColumn, postColumn);
}
