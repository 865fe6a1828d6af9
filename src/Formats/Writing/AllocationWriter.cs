using System.Text;
using System.Text.Json;
using Rankmax.Formats.Json;

namespace Rankmax.Formats.Writing;

/// <summary>The forms in which an allocation can be written.</summary>
public enum OutputFormat
{
    /// <summary>Aligned text for a person.</summary>
    Table,

    /// <summary>The allocation's JSON.</summary>
    Json,

    /// <summary>A row for each pair, and one for each applicant who has none.</summary>
    Csv,

    /// <summary>A workbook with sheets by applicant, by post, for those left out, and a summary.</summary>
    Xlsx,
}

/// <summary>Writes an allocation for a person, a program or a spreadsheet.</summary>
public static class AllocationWriter
{
    /// <summary>The media type of a format.</summary>
    public static string MediaType(this OutputFormat format) => format switch
    {
        OutputFormat.Json => "application/json",
        OutputFormat.Csv => "text/csv; charset=utf-8",
        OutputFormat.Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        _ => "text/plain; charset=utf-8",
    };

    /// <summary>Writes to a stream, with asynchronous writes alone, and leaves it open.</summary>
    /// <param name="output">Where to write.</param>
    /// <param name="allocation">What to write.</param>
    /// <param name="format">In which form.</param>
    /// <param name="market">With it, all but JSON also show details. A table and a workbook add pins, capacities and empty posts.</param>
    /// <param name="cancellation">Stops the writing.</param>
    public static Task WriteAsync(
        Stream output,
        Allocation allocation,
        OutputFormat format,
        MarketDocument? market = null,
        CancellationToken cancellation = default) => WriteAsync(output, new Report(allocation, market), format, cancellation);

    /// <summary>Writes a report's allocation to a stream, with asynchronous writes alone, and leaves it open.</summary>
    public static async Task WriteAsync(Stream output, Report report, OutputFormat format, CancellationToken cancellation = default)
    {
        switch (format)
        {
            case OutputFormat.Json when report.Closures is { } plan:
                var json = JsonSerializer.SerializeToNode(report.Allocation, MarketJson.Options)!;
                (json["closed"], json["proved"]) = (JsonSerializer.SerializeToNode(plan.Closed), plan.Proved);
                await WriteLinesAsync(output, [json.ToJsonString(MarketJson.Indented)], cancellation);
                break;
            case OutputFormat.Json:
                await MarketJson.WriteAsync(output, report.Allocation, indented: true, cancellation);
                await output.WriteAsync("\n"u8.ToArray(), cancellation);
                break;
            case OutputFormat.Xlsx:
                await WorkbookWriter.WriteAsync(output, AllocationTables.ForWorkbook(report), cancellation);
                break;
            case OutputFormat.Csv:
                await AllocationTables.ForCsv(report.Allocation, report.Market).WriteAsync(output, format, cancellation);
                break;
            default:
                await WriteLinesAsync(output, AllocationText.Lines(report), cancellation);
                break;
        }
    }

    /// <summary>Writes a comparison as aligned text for a person.</summary>
    public static Task WriteTableAsync(Stream output, Comparison comparison, CancellationToken cancellation = default) =>
        WriteLinesAsync(output, AllocationText.Lines(comparison), cancellation);

    /// <summary>Writes lines of text in UTF-8, and leaves the stream open.</summary>
    public static async Task WriteLinesAsync(Stream output, IEnumerable<string> lines, CancellationToken cancellation = default)
    {
        await using var writer = new StreamWriter(output, new UTF8Encoding(false), 1 << 15, leaveOpen: true) { NewLine = "\n" };
        foreach (var line in lines)
        {
            await writer.WriteLineAsync(line.AsMemory(), cancellation);
        }
    }
}
