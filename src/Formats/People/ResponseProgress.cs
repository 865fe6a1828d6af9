using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.People;

/// <summary>The column in which a form says whether each response was finished.</summary>
internal sealed record ResponseProgress(Column Column, Func<string, bool> SaysUnfinished)
{
    public static ResponseProgress? Find(Table table) => table.Columns
        .Where(column => !column.IsDismissed && !table.Cells.IsPost(column.Heading))
        .Select(column => TestFor(column, table) is { } test ? new ResponseProgress(column, test) : null)
        .OfType<ResponseProgress>()
        .OrderBy(progress => progress.Column.Phrase.Words is ["progress"])
        .FirstOrDefault(progress => !table.Rows.TrueForAll(progress.IsFinished));

    public bool IsFinished(Row row) => !SaysUnfinished(row[Column.Index]);

    private static Func<string, bool>? TestFor(Column column, Table table) => column.Phrase.Words switch
    {
        _ when table.Export?.IsEmptyUntilFinished(column) == true => table.Cells.IsBlank,
        ["finished" or "complete" or "completed"] => cell => CellText.Truth(cell) == false || IsUnfinishedState(cell),
        ["state" or "status"] or [_, "status"] => IsUnfinishedState,
        ["progress"] when column.Sample.Exists(cell => cell is "100" or "100%") => cell => CellText.Number(cell.TrimEnd('%')) < 100,
        _ => null,
    };

    private static bool IsUnfinishedState(string cell) =>
        Spelling.Fold(cell) is "in progress" or "incomplete" or "partial" or "unfinished" or "never submitted" or "abandoned" or "draft";
}
