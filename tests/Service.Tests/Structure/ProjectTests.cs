using System.Xml.Linq;

namespace Rankmax.Service.Tests;

public sealed class ProjectTests
{
    private static readonly Dictionary<string, string[]> Arrows = new()
    {
        ["Matching"] = [],
        ["Formats"] = ["Matching"],
        ["Client"] = ["Matching"],
        ["Grains.Interfaces"] = ["Matching"],
        ["Grains"] = ["Grains.Interfaces"],
        ["Silo"] = ["Grains"],
        ["Frontend"] = ["Formats", "Grains.Interfaces"],
        ["Cli"] = ["Formats", "Frontend", "Grains", "Grains.Interfaces", "Matching", "Silo"],
    };

    [Fact]
    public void Project_references_point_one_way()
    {
        var projects = Directory.GetDirectories(Path.Combine(Repository.Root, "src")).Select(Path.GetFileName);

        Assert.Equal(Arrows.Keys.Order(), projects.Order());
        Assert.All(Arrows, project =>
            Assert.Empty(
                Includes(project.Key, "ProjectReference").Select(Path.GetFileNameWithoutExtension).Except(project.Value)));
    }

    [Fact]
    public void The_engine_needs_nothing_but_the_runtime()
    {
        var references = typeof(Market).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name!);

        Assert.All(references, name => Assert.Matches(@"^System\.(?!Net|Console|IO\.File)", name));
    }

    [Fact]
    public void The_frontend_has_no_database()
    {
        var references = typeof(Frontend.Session).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name!);

        Assert.All(references, name => Assert.DoesNotMatch(@"Sqlite|Npgsql|System\.Data", name));
    }

    [Fact]
    public void The_api_knows_nothing_of_the_console()
    {
        string[] folders = ["History", "Http", "Imports", "Markets", "Operations"];

        var files = folders.SelectMany(folder => Directory.GetFiles(Path.Combine(Repository.Root, "src", "Frontend", folder), "*.cs"));

        Assert.All(files, file => Assert.DoesNotContain("WebConsole", File.ReadAllText(file)));
    }

    private static IEnumerable<string> Includes(string project, string kind) =>
        XDocument.Load(Path.Combine(Repository.Root, "src", project, $"{project}.csproj"))
            .Descendants(kind).Select(item => item.Attribute("Include")!.Value);
}
