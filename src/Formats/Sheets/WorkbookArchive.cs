using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Rankmax.Formats.Sheets;

/// <summary>
/// Repacks a workbook as Excel would have saved it, which is all that ExcelDataReader knows: with the usual names for its parts,
/// and the transitional namespaces in place of the strict ones. The copy has true sizes, whatever the original claimed.
/// </summary>
internal static partial class WorkbookArchive
{
    private const string Transitional = "http://schemas.openxmlformats.org/";
    private const int LongestIndex = 4_000_000;

    private static readonly XNamespace Package = Transitional + "package/2006/relationships";

    public static MemoryStream Open(InputFile file)
    {
        using var zip = Archive.Open(file);
        if (zip.GetEntry("content.xml") is not null || zip.Entries.Any(entry => entry.Name.EndsWith(".iwa", StringComparison.Ordinal)))
        {
            throw new Place(file.Name).Refuse("this is an OpenDocument or Numbers file. Save it as .xlsx or CSV.", InputError.Malformed);
        }

        var parts = zip.Entries.DistinctBy(entry => KeyOf(entry.FullName)).ToDictionary(entry => KeyOf(entry.FullName));
        var book = Links(parts, "/").FirstOrDefault(link => link.Kind == "officeDocument").Part ?? "/xl/workbook.xml";
        var links = Links(parts, book).Where(link => link.Kind is "worksheet" or "chartsheet" or "sharedStrings" or "styles").ToList();
        var (copy, index) = (new MemoryStream(), new XElement(Package + "Relationships"));
        using (var repacked = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            Copy(book, "workbook.xml");
            foreach (var (i, (id, kind, part)) in links.Index())
            {
                var name = kind is "sharedStrings" or "styles" ? $"{kind}.xml" : $"worksheets/sheet{i}.xml";
                index.Add(new XElement(Package + "Relationship", new XAttribute("Id", id), new XAttribute("Target", name)));
                Copy(part, name);
            }

            // Some programs write these parts without a link to them.
            Copy("/xl/sharedstrings.xml", "sharedStrings.xml");
            Copy("/xl/styles.xml", "styles.xml");
            using (var target = repacked.CreateEntry("xl/_rels/workbook.xml.rels").Open())
            {
                index.Save(target);
            }

            // Each part is taken once, so that many links to it cannot multiply its size.
            void Copy(string part, string name)
            {
                if (parts.Remove(part, out var entry))
                {
                    using var target = repacked.CreateEntry($"xl/{name}", CompressionLevel.NoCompression).Open();
                    target.Write(Mend(Archive.Read(entry)));
                }
            }
        }

        copy.Position = 0;
        return copy;
    }

    /// <summary>A part's name as links resolve to it: from the root, in lower case.</summary>
    private static string KeyOf(string name, string from = "/") =>
        Uri.UnescapeDataString(new Uri(new Uri($"part://book{from}"), name.Replace('\\', '/')).AbsolutePath).ToLowerInvariant();

    private static List<(string Id, string Kind, string Part)> Links(Dictionary<string, ZipArchiveEntry> parts, string from)
    {
        var folder = from.LastIndexOf('/') + 1;
        if (!parts.TryGetValue($"{from[..folder]}_rels/{from[folder..]}.rels", out var entry))
        {
            return [];
        }

        using var reader = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true, MaxCharactersInDocument = LongestIndex });
        return [.. XElement.Load(reader).Elements().Where(link => (string?)link.Attribute("TargetMode") != "External").Select(link => (
            (string?)link.Attribute("Id") ?? "",
            ((string?)link.Attribute("Type") ?? "").Split('/')[^1],
            KeyOf((string?)link.Attribute("Target") ?? "", from)))];
    }

    /// <summary>The reader gives null for an error such as #REF!, and for a formula never calculated. As text, neither is lost.</summary>
    private static byte[] Mend(byte[] xml)
    {
        if (!Array.Exists([" t=\"e\"", "<f", ":f>", ":f ", "purl.oclc.org", "col "], sign => xml.AsSpan().IndexOf(Encoding.UTF8.GetBytes(sign)) >= 0))
        {
            return xml;
        }

        var text = Strict().Replace(Encoding.UTF8.GetString(xml), name => name.Groups[1].Value
            + Transitional + (name.Groups[2].Success ? "spreadsheetml/2006/main" : "officeDocument/2006/relationships"));
        text = Widthless().Replace(ErrorType().Replace(text, "$1 t=\"str\""), "$1 width=\"9\"");

        // A formula whose value is an empty text has the type str and an empty value.
        return Encoding.UTF8.GetBytes(Valueless().Replace(text, cell =>
            cell.Groups["value"].Success && cell.Groups["rest"].Value.Contains(" t=\"str\"", StringComparison.Ordinal)
                ? cell.Value
                : cell.Result($"<${{p}}c{Type().Replace(cell.Groups["rest"].Value, "").Replace('$', ' ')} t=\"str\">"
                    + $"<${{p}}v>{Spelling.Uncalculated}</${{p}}v></${{p}}c>")));
    }

    [GeneratedRegex("""(xmlns(?::\w{1,9})?=["'])http://purl\.oclc\.org/ooxml/(?:(spreadsheetml/main)|officeDocument/relationships)""")]
    private static partial Regex Strict();

    [GeneratedRegex("""(<(?:\w{1,9}:)?c\b[^<>]{0,99}?) t="e"(?=[ />])""")]
    private static partial Regex ErrorType();

    [GeneratedRegex("""(<(?:\w{1,9}:)?col)(?= )(?![^<>]*\swidth=)""")]
    private static partial Regex Widthless();

    [GeneratedRegex("""
        <(?<p>(?:\w{1,9}:)?)c(?<rest>(?: [^<>/]*)?)>\s*<\k<p>f(?: [^<>]*?)?(?:/>|>[^<]*</\k<p>f>)\s*(?<value><\k<p>v ?/>|<\k<p>v></\k<p>v>)?\s*</\k<p>c>
        """)]
    private static partial Regex Valueless();

    [GeneratedRegex(""" t="\w*"(?= |\z)""")]
    private static partial Regex Type();
}
