using System.Text.RegularExpressions;

namespace Rankmax.Service.Tests;

public sealed class LinkTests
{
    private static readonly string[] Manual = Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md");
    private static readonly string[] Pages = [.. Directory.GetFiles(Repository.Root, "*.md"), .. Manual];

    [Fact]
    public void Every_link_within_the_docs_leads_to_a_file_and_a_heading()
    {
        var links = Found(@"\]\((?!https:)([^)]+)\)");

        Assert.NotEmpty(links);
        Assert.All(links, link =>
        {
            var parts = link.Text.Split('#');
            var target = parts[0] == "" ? link.Page : Path.Combine(Path.GetDirectoryName(link.Page)!, parts[0]);
            Assert.True(Path.Exists(target));
            Assert.All(parts.Skip(1), anchor => Assert.Contains(anchor, AnchorsOf(target)));
        });
    }

    [Fact]
    public void Every_source_file_that_the_docs_name_exists()
    {
        var paths = Found(@"`((?:src|tests|docs|deploy|\.ci)/[\w./-]+|\w+/\w+\.cs)`");

        Assert.NotEmpty(paths);
        Assert.All(paths, path => Assert.True(
            Path.Exists(Path.Combine(Repository.Root, path.Text))
                || File.Exists(Path.Combine(Repository.Root, "src", "Matching", path.Text))));
    }

    [Fact]
    public void The_README_lists_every_page()
    {
        var readme = File.ReadAllText(Path.Combine(Repository.Root, "README.md"));

        Assert.All(Manual, page => Assert.Contains($"| [{Path.GetFileName(page)}](docs/{Path.GetFileName(page)}) |", readme));
    }

    private static List<(string Page, string Text)> Found(string pattern) =>
        [.. Pages.SelectMany(
            page => Regex.Matches(File.ReadAllText(page), pattern).Select(match => (page, match.Groups[1].Value)))];

    private static IEnumerable<string> AnchorsOf(string page) => File.ReadLines(page)
        .Where(line => line.StartsWith('#'))
        .Select(line => Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));
}
