using System.Text;

namespace Rankmax.Cli.Terminal;

/// <summary>Standard error: all that is not the result. It is UTF-8 under every locale, as the results are.</summary>
internal static class Messages
{
    private static readonly TextWriter Writer = OperatingSystem.IsWindows() && !Console.IsErrorRedirected
        ? Console.Error
        : TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true });

    public static void Error(string text) => Writer.WriteLine($"rankmax: {text}");

    public static void Warning(string text) => Writer.WriteLine($"warning: {text}");

    public static void Note(string text) => Writer.WriteLine(text);

    /// <summary>Writes over the current line of a terminal.</summary>
    public static void Overwrite(string text, int oldLength) => Writer.Write($"\r{text.PadRight(oldLength)}\r");
}
