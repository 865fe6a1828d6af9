using System.Buffers.Binary;
using System.Text;
using ExcelDataReader;

namespace Rankmax.Formats.Sheets;

/// <summary>Reads the sheets of an Excel workbook as the texts that their cells show.</summary>
internal static partial class Workbook
{
    private const int LargestOld = 16 * 1024 * 1024;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsOne(ReadOnlySpan<byte> bytes) =>
        bytes is [0x50, 0x4B, 3 or 5, 4 or 6, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Read(InputFile file)
    {
        var place = new Place(file.Name);
        var isOld = file.Content.Span[0] != 'P';
        try
        {
            using var reader = isOld
                ? ExcelReaderFactory.CreateBinaryReader(OpenOld(file))
                : ExcelReaderFactory.CreateOpenXmlReader(WorkbookArchive.Open(file));
            var sheets = new List<Sheet>();
            var cells = 0L;
            do
            {
                if ((cells += (long)reader.RowCount * Math.Max(reader.FieldCount, 9)) > Sheet.MostCells)
                {
                    throw place.TooMany(Sheet.MostCells, "cells in a workbook, from A1 to the last one used");
                }

                sheets.Add(ReadSheet(reader, place with { Sheet = reader.Name ?? "" }, isOld));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception fault) when (fault is not (InputException or OutOfMemoryException))
        {
            // The zip, XML and workbook readers each fail in many ways on a damaged file, and none of them is our fault.
            throw place.Refuse(
                "this is not a workbook that can be read. It may be damaged or have a password; save it again as .xlsx without one.",
                InputError.Malformed);
        }
    }

    /// <summary>
    /// The reader believes what an .xls file says of the length of its index, and takes time with the square of the file's size.
    /// </summary>
    private static MemoryStream OpenOld(InputFile file)
    {
        const int IndexSectorsAt = 72;
        if (file.Content.Length > LargestOld)
        {
            throw new Place(file.Name).Refuse("the limit is 16 MB for an .xls file. Save it as .xlsx.", InputError.TooLarge);
        }

        // Each such sector covers 8 MB.
        return BinaryPrimitives.ReadUInt32LittleEndian(file.Content.Span[IndexSectorsAt..]) <= 2
            ? new MemoryStream(file.Content.ToArray())
            : throw new InvalidDataException();
    }

    private static Sheet ReadSheet(IExcelDataReader reader, Place place, bool isOld)
    {
        var sheet = new Sheet(place) { IsHidden = reader.VisibleState is "hidden" or "veryhidden", HidesFailures = isOld };
        for (var number = 1; reader.Read(); number++)
        {
            sheet.Add(number, reader.FieldCount, column => TextOf(reader, column));
            if (reader.RowHeight == 0 && sheet.Rows is [.., var last] && last.Number == number)
            {
                sheet.HiddenRows.Add(number);
            }
        }

        sheet.HiddenColumns.UnionWith(Enumerable.Range(0, sheet.Width).Where(column => reader.GetColumnWidth(column) == 0));
        Unmerge(sheet, reader.MergeCells ?? []);
        return sheet;
    }

    /// <summary>
    /// What is merged down several rows stands for each of them. Across columns it may be a title, so that is only noted.
    /// </summary>
    private static void Unmerge(Sheet sheet, CellRange[] merged)
    {
        var numbers = sheet.Rows.ConvertAll(row => row.Number);
        long budget = Sheet.MostCells;
        foreach (var range in merged.Where(range => range.FromColumn >= 0 && range.FromColumn < sheet.Width))
        {
            var (top, first) = (numbers.BinarySearch(range.FromRow + 1), range.FromColumn);
            for (var i = top; top >= 0 && i < numbers.Count && numbers[i] <= range.ToRow + 1; i++)
            {
                if ((budget -= sheet.Width) < 0)
                {
                    throw sheet.Place.TooMany(Sheet.MostCells, "cells in rows with merged cells");
                }

                var text = sheet.Rows[top][first];
                if (i > top && text != "" && (range.ToColumn == first || text.Length < 3))
                {
                    sheet.Rows[i] = sheet.Rows[i].With(first, first, text);
                }

                if (range.ToColumn > first && !sheet.Spans.TryAdd(numbers[i], [(first, range.ToColumn)]))
                {
                    sheet.Spans[numbers[i]].Add((first, range.ToColumn));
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

        // The number 7 in the format 000 is the name 007, and in "P"000 it is P007.
        double number when double.IsInteger(number) && reader.GetNumberFormatString(column) is [.., '0'] format
            && Code().IsMatch(format) =>
            number.ToString("\"\"" + format, CultureInfo.InvariantCulture),
        double number => number.ToString("0.###############", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };

    // Zeros, after and between letters and dashes. A currency's sign makes no name.
    [GeneratedRegex("""\A(?:0|"[\w ./#-]*"|\\[\w ./#-]|[A-DF-Z-])+\z""", RegexOptions.NonBacktracking)]
    private static partial Regex Code();
}
