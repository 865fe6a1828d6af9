using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Rankmax.Service.Tests;

public sealed class GuideTests(Server server) : ApiTests(server)
{
    /// <summary>
    /// Each <c>text</c> block of the guide is what the <c>sh</c> blocks before it print. The last is a feed, and never ends.
    /// </summary>
    [SkippableFact]
    public async Task The_commands_of_the_guide_print_what_it_shows()
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        var hasTools = new[] { "bash", "curl", "jq" }.All(tool => folders.Any(folder => File.Exists(Path.Combine(folder, tool))));
        Skip.IfNot(
            hasTools || Environment.GetEnvironmentVariable("CI") is not null, "The guide's commands need bash, curl and jq.");
        var guide = (await File.ReadAllTextAsync(Path.Combine(Repository.Root, "docs", "api.md"))).ReplaceLineEndings("\n");
        string Blocks(string kind) =>
            string.Concat(
                Regex.Matches(guide, $"```{kind}\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value));
        var script = Blocks("sh").Replace("http://127.0.0.1:5080", Server.Url.GetLeftPart(UriPartial.Authority));
        using var folder = new TemporaryFolder();

        using var shell = Process.Start(new ProcessStartInfo("bash", ["-euc", script])
        {
            WorkingDirectory = folder.Path,
            RedirectStandardOutput = true,
            Environment = { ["ADMIN_KEY"] = Server.AdminKey, ["no_proxy"] = "127.0.0.1" },
        })!;

        try
        {
            Assert.Contains("\nid: ", Blocks("text"));
            foreach (var line in Blocks("text").TrimEnd().Split('\n'))
            {
                Assert.Equal(
                    Settled(line), Settled(await shell.StandardOutput.ReadLineAsync().WaitAsync(RankmaxProcess.Patience)));
            }
        }
        finally
        {
            shell.Kill(entireProcessTree: true);
        }
    }

    /// <summary>Takes out what the API does not promise: the time, and the order within a list of pairs.</summary>
    private static string Settled(string? line) => Regex.Replace(
        Regex.Replace(line ?? "(the end)", @"\d{4}-\d\d-\d\dT[^""]+", "TIME"),
        @"(?<=\[\{)""applicant""[^\]]*(?=\}\])",
        pairs => string.Join("},{", pairs.Value.Split("},{").Order(StringComparer.Ordinal)));
}
