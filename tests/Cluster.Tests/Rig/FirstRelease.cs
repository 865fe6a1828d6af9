namespace Rankmax.Cluster.Tests;

/// <summary>The first release, built from the repository's history. It is built once, and kept under artifacts.</summary>
internal static class FirstRelease
{
    private const string Commit = "7daf461";

    private static readonly string Folder = Path.Combine(Repository.Root, "artifacts", "releases", Commit);

    /// <summary>Returns the executable's assembly. Skips the calling test in a copy without that history.</summary>
    public static async Task<string> Build()
    {
        var (assembly, done) = (Path.Combine(Folder, "artifacts", "bin", "Cli", "debug", "rankmax.dll"), Path.Combine(Folder, "built"));
        if (File.Exists(done))
        {
            return assembly;
        }

        var git = Programs.Find("git", "git");
        using (var lookup = Programs.Start(git, "-C", Repository.Root, "cat-file", "-e", $"{Commit}^{{commit}}"))
        {
            await lookup.WaitForExitAsync();
            Skip.If(lookup.ExitCode != 0, $"This test builds commit {Commit}, which this copy of the repository lacks.");
        }

        var archive = Path.Combine(Directory.CreateDirectory(Folder).FullName, "source.zip");
        await Programs.Run(git, "-C", Repository.Root, "archive", "--output", archive, Commit);
        await System.IO.Compression.ZipFile.ExtractToDirectoryAsync(archive, Folder, overwriteFiles: true);

        // A build server would outlive the build, and hold its output open.
        await Programs.Run(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", "build", Path.Combine(Folder, "src", "Cli"),
            "--disable-build-servers", "-m:1", "-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false", "-p:NuGetAudit=false");
        await File.WriteAllTextAsync(done, "");
        return assembly;
    }
}
