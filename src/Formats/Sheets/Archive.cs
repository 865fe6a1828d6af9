using System.IO.Compression;

namespace Rankmax.Formats.Sheets;

/// <summary>Opens a zip without ever unpacking more than the limit.</summary>
internal static class Archive
{
    private const int MostEntries = 10_000;

    /// <summary>A zip that holds one file is that file, as forms hand out their CSV. Any other file is itself.</summary>
    public static InputFile Unwrap(InputFile file)
    {
        if (file.Content.Span is not [(byte)'P', (byte)'K', 3, 4, ..])
        {
            return file;
        }

        try
        {
            using var zip = Open(file);
            var entries = zip.Entries.Where(entry => entry.Name is not ("" or ['.', '_', ..] or ".DS_Store")).ToList();
            return entries.Exists(entry => entry.Name is "content.xml" || Path.GetExtension(entry.Name) is ".rels" or ".iwa") ? file
                : entries is [var only] ? file with { Content = Read(only) }
                : throw new Place(file.Name).Refuse(
                    $"this zip holds {Prose.Quoted(entries.Select(entry => entry.Name))}. Unpack it, and give the files one by one.",
                    InputError.Malformed);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new Place(file.Name).Refuse(
                "this is not a workbook or a zip that can be read. It may be damaged; save it again.", InputError.Malformed);
        }
    }

    public static ZipArchive Open(InputFile file)
    {
        var zip = new ZipArchive(new MemoryStream(file.Content.ToArray()));
        return zip.Entries.Count > MostEntries || zip.Entries.Sum(entry => (double)(ulong)entry.Length) > InputFile.Limit
            ? throw new Place(file.Name).Refuse(
                "the limit is 256 MB a file once it is unzipped, in at most 10,000 parts", InputError.TooLarge)
            : zip;
    }

    /// <summary>No more than the size that the zip claims, whatever it holds.</summary>
    public static byte[] Read(ZipArchiveEntry entry)
    {
        var bytes = new byte[entry.Length];
        using var source = entry.Open();
        source.ReadExactly(bytes);
        return bytes;
    }
}
