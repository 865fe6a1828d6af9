namespace Rankmax.Formats.Sheets;

/// <summary>A row that has something in it.</summary>
/// <param name="Number">As a spreadsheet shows it.</param>
/// <param name="Cells">Trimmed, and without the empty ones at the end.</param>
/// <param name="Length">How many cells the file gave it, empty ones included.</param>
internal sealed record Row(int Number, string[] Cells, int Length)
{
    public int Filled { get; } = Cells.Count(cell => cell.Length > 0);

    public string FirstText => Array.Find(Cells, cell => cell.Length > 0) ?? "";

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The row with one text in a range of its cells.</summary>
    public Row With(int first, int last, string text) => new(
        Number, [.. Enumerable.Range(0, Math.Max(Cells.Length, last + 1)).Select(i => i >= first && i <= last ? text : this[i])], Length);
}

/// <summary>A grid of texts, from a workbook or from delimited text.</summary>
internal sealed class Sheet(Place place)
{
    /// <summary>Bounds rows times columns, and with it the work of any pass over a sheet.</summary>
    public const int MostCells = 100_000_000;

    public const int MostColumns = 16_384;

    private const int MostShared = 100_000;

    // Most cells repeat a post or a rank, so one string serves them all.
    private readonly HashSet<string> _shared = [];

    public Place Place => place;

    public string? Name => place.Sheet;

    public bool IsHidden { get; init; }

    /// <summary>Whether a cell that shows an error such as #REF! came out empty, as it does from an .xls file.</summary>
    public bool HidesFailures { get; init; }

    public List<Row> Rows { get; } = [];

    /// <summary>By their numbers.</summary>
    public HashSet<int> HiddenRows { get; } = [];

    public HashSet<int> HiddenColumns { get; } = [];

    /// <summary>By the number of a row, its ranges of cells that are merged across columns.</summary>
    public Dictionary<int, List<(int First, int Last)>> Spans { get; } = [];

    public int Width { get; private set; }

    public static string Letter(int column) => (column < 26 ? "" : Letter((column / 26) - 1)) + (char)('A' + (column % 26));

    public void Add(int number, int length, Func<int, string> cellAt)
    {
        var cells =
            new string[length <= MostColumns ? length : throw (place with { Row = number }).TooMany(MostColumns, "columns")];
        var used = 0;
        for (var i = 0; i < length; i++)
        {
            cells[i] = Share(Spelling.Trim(cellAt(i)));
            used = cells[i].Length > 0 ? i + 1 : used;
        }

        if (used > 0)
        {
            Rows.Add(new Row(number, used == length ? cells : cells[..used], length));
            Width = Math.Max(Width, used);
        }

        if ((long)Rows.Count * Math.Max(Width, 9) > MostCells)
        {
            throw Width > 9 ? place.TooMany(MostCells, "cells in a sheet") : place.TooMany(Limits.RankedPairs, "ranked pairs");
        }
    }

    private string Share(string cell)
    {
        if (_shared.TryGetValue(cell, out var shared))
        {
            return shared;
        }

        if (_shared.Count == MostShared)
        {
            _shared.Clear();
        }

        _shared.Add(cell);
        return cell;
    }
}
