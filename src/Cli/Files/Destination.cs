using System.CommandLine;
using System.Runtime.InteropServices;
using Rankmax.Cli.Terminal;

namespace Rankmax.Cli.Files;

/// <summary>Where a result goes: standard output, or a file that appears whole or not at all.</summary>
internal sealed class Destination
{
    private readonly string? _path;

    private Destination(string? path) => _path = path;

    public static Option<string> Out { get; } =
        new("--out", "-o") { HelpName = "FILE", Description = "Write the result to a file, in place of standard output." };

    public bool IsTerminal => _path is null && !Console.IsOutputRedirected;

    /// <summary>The file's extension in lower case, without its dot.</summary>
    public string Extension => Path.GetExtension(_path ?? "").TrimStart('.').ToLowerInvariant();

    /// <summary>Checks the place that an option names, before any work is done.</summary>
    /// <param name="given">The command line.</param>
    /// <param name="option">The option. Without it, or with a dash, the result goes to standard output.</param>
    /// <param name="others">The command's other files, none of which may be overwritten.</param>
    public static Destination Of(ParseResult given, Option<string> option, IEnumerable<string?> others)
    {
        if (given.GetValue(option) is not ({ } path and not "-"))
        {
            return new Destination(null);
        }

        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        var fault = path switch
        {
            "" => "is not a file's name",
            _ when Directory.Exists(path) || Path.EndsInDirectorySeparator(path) => "is a folder; add a file's name",
            _ when !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) => "is in a folder that does not exist",
            _ when others.Any(other => other is not (null or "" or "-") && Resolve(other).Equals(Resolve(path), comparison)) =>
                "is also another file of this command, which would be lost. Choose another name.",
            _ => null,
        };
        return fault is null ? new Destination(path) : throw option.Refuse($"{Ids.Quote(path)} {fault}");
    }

    /// <summary>Writes JSON, and ends its line.</summary>
    public Task WriteJsonAsync(Func<Stream, Task> write) => WriteAsync(async output =>
    {
        await write(output);
        output.WriteByte((byte)'\n');
    });

    public async Task WriteAsync(Func<Stream, Task> write)
    {
        if (_path is null)
        {
            await using var output = OpenStandardOutput();
            await write(output);
            return;
        }

        try
        {
            using var progress = new Progress("Writing");
            await using (var device = OpenIfNotAFile(_path))
            {
                if (device is not null)
                {
                    await write(device);
                    return;
                }
            }

            await ReplaceAsync(Resolve(_path), write);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var cause = failure is IOException ? failure.Message.Split(" : '")[0] : "you have no permission";
            throw new IOException($"cannot write {_path}: {cause}", failure);
        }
    }

    private static Stream OpenStandardOutput()
    {
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = new System.Text.UTF8Encoding(false);
        }

        return Console.OpenStandardOutput();
    }

    /// <summary>A pipe or a device must be written to, since renaming a file over it would destroy it.</summary>
    private static FileStream? OpenIfNotAFile(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!stream.CanSeek || Path.GetDirectoryName(Resolve(path)) == "/dev")
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static async Task ReplaceAsync(string path, Func<Stream, Task> write)
    {
        var draft = Path.Combine(Path.GetDirectoryName(path)!, $".rankmax-{Path.GetRandomFileName()}");
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => File.Delete(draft));
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => File.Delete(draft));
        try
        {
            await using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(path))
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(path));
                }

                await write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>The full path with every link followed, so that one file has one name.</summary>
    private static string Resolve(string path)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var file = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(full)));
        return file.LinkTarget is null ? file.FullName : Resolve(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
