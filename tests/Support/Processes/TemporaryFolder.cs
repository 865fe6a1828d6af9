namespace Rankmax.Support;

/// <summary>An empty folder that goes away with its test.</summary>
public sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("rankmax-test-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
