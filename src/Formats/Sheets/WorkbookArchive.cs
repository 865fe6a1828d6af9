using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Rankmax.Formats.Drafts;
using Rankmax.Formats.Reading;

namespace Rankmax.Formats.Sheets;

/// <summary>Makes a workbook's zip safe to hand to the workbook reader.</summary>
internal static partial class WorkbookArchive
{
    private const int MostEntries = 10_000;

    /// <summary>Unpacks no more than the limit, and repacks. The copy has true sizes, whatever the original claimed.</summary>
    public static MemoryStream Open(InputFile file)
    {
        var place = new Place(file.Name);
        using var zip = new ZipArchive(new MemoryStream(file.Content.ToArray()));
        if (zip.Entries.Count > MostEntries || zip.Entries.Sum(entry => (double)(ulong)entry.Length) > InputFile.Limit)
        {
            throw place.Refuse("the limit is 256 MB a file once it is unzipped, in at most 10,000 parts", InputError.TooLarge);
        }

        if (zip.GetEntry("content.xml") is not null
            || zip.Entries.Any(entry => entry.Name.EndsWith(".iwa", StringComparison.Ordinal)))
        {
            throw place.Refuse("this is an OpenDocument or Numbers file. Save it as .xlsx or CSV.", InputError.Malformed);
        }

        var copy = new MemoryStream();
        using (var repacked = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in
                zip.Entries.Where(entry => Path.GetExtension(entry.Name).ToUpperInvariant() is ".XML" or ".RELS"))
            {
                var bytes = new byte[entry.Length];
                using (var source = entry.Open())
                {
                    source.ReadExactly(bytes);
                }

                using var target = repacked.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                target.Write(ShowFailedCells(bytes));
            }
        }

        copy.Position = 0;
        return copy;
    }

    /// <summary>
    /// The reader gives null for an error such as #REF!, and for a formula never calculated. As text, neither is lost.
    /// </summary>
    private static byte[] ShowFailedCells(byte[] xml)
    {
        if (xml.AsSpan().IndexOf(" t=\"e\""u8) < 0 && xml.AsSpan().IndexOf("</f>"u8) < 0)
        {
            return xml;
        }

        var text = ErrorType().Replace(Encoding.UTF8.GetString(xml), "$1 t=\"str\"");
        return Encoding.UTF8.GetBytes(Uncalculated().Replace(text, cell =>
            cell.Value.Contains(" t=\"str\"", StringComparison.Ordinal)
                ? cell.Value
                : $"<c {cell.Groups[1]} t=\"str\"><v>#FORMULA!</v></c>"));
    }

    [GeneratedRegex("""(<(?:\w{1,9}:)?c\b[^<>]{0,99}?) t="e"(?=[ />])""")]
    private static partial Regex ErrorType();

    [GeneratedRegex("""<c (r="\w+")[^<>]*><f[^<>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>""")]
    private static partial Regex Uncalculated();
}
