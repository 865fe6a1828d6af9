using SpreadCheetah;

namespace Rankmax.WebConsole.Tests;

internal static class Workbooks
{
    /// <summary>A workbook whose sheets are given as lines of cells with commas between them.</summary>
    public static async Task<byte[]> Of(params (string Name, string Lines)[] sheets)
    {
        using var bytes = new MemoryStream();
        await using (var book = await Spreadsheet.CreateNewAsync(bytes))
        {
            foreach (var (name, lines) in sheets)
            {
                await book.StartWorksheetAsync(name);
                foreach (var line in lines.Split('\n', StringSplitOptions.RemoveEmptyEntries))
                {
                    await book.AddRowAsync(Array.ConvertAll(line.Split(','), text => new DataCell(text)));
                }
            }

            await book.FinishAsync();
        }

        return bytes.ToArray();
    }
}
