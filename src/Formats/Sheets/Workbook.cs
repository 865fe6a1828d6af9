using System.Globalization;
using System.Text;
using ExcelDataReader;
using Rankmax.Formats.Drafts;
using Rankmax.Formats.Reading;

namespace Rankmax.Formats.Sheets;

/// <summary>Reads the sheets of an Excel workbook as the texts that their cells show.</summary>
internal static class Workbook
{
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsOne(ReadOnlySpan<byte> bytes) =>
        bytes is [0x50, 0x4B, 3 or 5, 4 or 6, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Read(InputFile file)
    {
        var place = new Place(file.Name);
        if (file.Content.Span[0] != 'P')
        {
            throw place.Refuse(
                "this is an old .xls workbook, or one with a password. Save it as .xlsx without one.", InputError.Malformed);
        }

        try
        {
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(WorkbookArchive.Open(file));
            var sheets = new List<Sheet>();
            var cells = 0L;
            do
            {
                if ((cells += (long)reader.RowCount * Math.Max(reader.FieldCount, 9)) > Sheet.MostCells)
                {
                    throw place.TooMany(Sheet.MostCells, "cells in a workbook, from A1 to the last one used");
                }

                sheets.Add(ReadSheet(reader, place with { Sheet = reader.Name ?? "" }));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception fault) when (fault is not (InputException or OutOfMemoryException))
        {
            // The zip, XML and workbook readers each fail in many ways on a damaged file, and none of them is our fault.
            throw place.Refuse(
                "this is not a workbook that can be read. It may be damaged; save it again as .xlsx.", InputError.Malformed);
        }
    }

    private static Sheet ReadSheet(IExcelDataReader reader, Place place)
    {
        var sheet = new Sheet(place) { IsHidden = reader.VisibleState is "hidden" or "veryhidden" };
        for (var number = 1; reader.Read(); number++)
        {
            sheet.Add(number, reader.FieldCount, column => TextOf(reader, column));
        }

        FillMergedRows(sheet, reader.MergeCells ?? []);
        return sheet;
    }

    /// <summary>A name that is merged down several rows stands for each of them.</summary>
    private static void FillMergedRows(Sheet sheet, CellRange[] merged)
    {
        var numbers = sheet.Rows.ConvertAll(row => row.Number);
        var budget = Sheet.MostCells;
        foreach (var range in merged.Where(range => range.FromColumn == range.ToColumn && range.FromColumn >= 0))
        {
            var top = numbers.BinarySearch(range.FromRow + 1);
            for (var i = top + 1; top >= 0 && i < numbers.Count && numbers[i] <= range.ToRow + 1 && --budget > 0; i++)
            {
                if (range.FromColumn < sheet.Rows[i].Cells.Length)
                {
                    sheet.Rows[i].Cells[range.FromColumn] = sheet.Rows[top][range.FromColumn];
                }
            }
        }
    }

    private static string TextOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        string text => text,
        bool truth => truth ? "TRUE" : "FALSE",
        DateTime time => time.ToString(
            time.Year < 1900 ? "HH:mm" : time.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF",
            CultureInfo.InvariantCulture),

        // The number 7 in the format 000 is the name 007.
        double number when double.IsInteger(number) && reader.GetNumberFormatString(column) is ['0', ..] zeros
            && zeros.All(c => c == '0') =>
            number.ToString(zeros, CultureInfo.InvariantCulture),
        double number => number.ToString("0.###############", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };
}
