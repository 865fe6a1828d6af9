namespace Rankmax.Support;

/// <summary>The files that record what releases have promised.</summary>
public static class Records
{
    /// <summary>With <c>RANKMAX_RECORD=1</c>, a test that finds nothing gone writes what is new into its file.</summary>
    public static bool AreWritten => Environment.GetEnvironmentVariable("RANKMAX_RECORD") == "1";
}
