using System.Runtime.InteropServices;

namespace Rankmax.Cli.Clustering;

/// <summary>
/// Starts this program again in place. A silo that was not stopped in good order leaves threads of Orleans behind, which spin
/// and keep its markets in memory. Only a new process image is sure to be rid of them.
/// </summary>
internal static class FreshStart
{
    /// <summary>The process keeps its id, its arguments and its output. This returns only where that cannot be done.</summary>
    public static void Try()
    {
        if (OperatingSystem.IsWindows() || Environment.ProcessPath is not { } program)
        {
            return;
        }

        // The first argument is the assembly, which only "dotnet rankmax.dll" was told.
        string?[] arguments =
            [program, .. Environment.GetCommandLineArgs().Skip(Path.GetFileName(program) == "dotnet" ? 0 : 1), null];
        var texts = Array.ConvertAll(arguments, Marshal.StringToCoTaskMemUTF8);
        _ = Execute(texts[0], texts);
        Array.ForEach(texts, Marshal.FreeCoTaskMem);
    }

    [DllImport("libc", EntryPoint = "execv")]
    private static extern int Execute(nint program, nint[] arguments);
}
