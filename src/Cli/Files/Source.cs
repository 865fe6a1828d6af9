using Rankmax.Formats;
using Rankmax.Formats.Reading;

namespace Rankmax.Cli.Files;

/// <summary>Loads a file that the user named. A dash is standard input.</summary>
internal static class Source
{
    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    public static InputFile Load(string path)
    {
        try
        {
            using var stream = path == "-"
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return new InputFile(
                ReadAll(stream) ?? throw Refuse("the limit is 256 MB a file", InputError.TooLarge), NameOf(path));
        }
        catch (Exception fault)
            when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException or PathTooLongException)
        {
            throw Refuse(path switch
            {
                "" => "a file's name cannot be empty",
                ['-', ..] => "there is no such option or file",
                _ => "there is no such file",
            });
        }
        catch (UnauthorizedAccessException)
        {
            throw Refuse(Directory.Exists(path) ? "this is a folder, not a file" : "you have no permission to read this file");
        }

        InputException Refuse(string reason, InputError error = InputError.Invalid) =>
            new(error, new Problem(reason) { File = NameOf(path) });
    }

    /// <summary>Null as soon as the limit is passed, so that an endless stream ends too.</summary>
    private static ReadOnlyMemory<byte>? ReadAll(Stream stream)
    {
        var expected = stream.CanSeek ? stream.Length : 0;
        if (expected > InputFile.Limit)
        {
            return null;
        }

        var (bytes, length) = (GC.AllocateUninitializedArray<byte>((int)Math.Max(expected + 1, 1 << 16)), 0);
        while ((length +=
            stream.ReadAtLeast(bytes.AsSpan(length), bytes.Length - length, throwOnEndOfStream: false)) == bytes.Length)
        {
            if (length > InputFile.Limit)
            {
                return null;
            }

            Array.Resize(ref bytes, Math.Min(2 * length, InputFile.Limit + 1));
        }

        return bytes.AsMemory(0, length);
    }
}
