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

    /// <summary>Code cannot use a type of these namespaces without naming the namespace, as long as no using is global.</summary>
    [Fact]
    public void The_api_knows_nothing_of_the_pages()
    {
        string[] pages = ["Console", "Dashboard", "OwnPage", "FrontendSetup.cs"];
        var root = Path.Combine(Repository.Root, "src", "Frontend");
        var sources = Directory.GetFiles(root, "*.cs*", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(root, file).Replace('\\', '/'), File.ReadAllText);
        var api = sources.Where(file => !pages.Contains(file.Key.Split('/')[0])).ToList();

        Assert.DoesNotContain(api, file => file.Value.Contains("WebConsole", StringComparison.Ordinal));
        Assert.DoesNotContain(sources, file => file.Value.Contains("global using", StringComparison.Ordinal));
        Assert.All(
            Directory.GetFiles(Path.Combine(root, "Console"), "*.cs", SearchOption.AllDirectories),
            file => Assert.Contains("namespace Rankmax.Frontend.WebConsole;", File.ReadAllText(file)));

        // Mail shares its words with the applicant's page.
        Assert.Equal(
            ["Mail/MarketMail.cs"], api.Where(file => file.Value.Contains("OwnPages", StringComparison.Ordinal)).Select(file => file.Key));
        Assert.DoesNotContain("WebConsole", sources["OwnPage/Language.cs"]);
    }

    private static IEnumerable<string> Includes(string project, string kind) =>
        XDocument.Load(Path.Combine(Repository.Root, "src", project, $"{project}.csproj"))
            .Descendants(kind).Select(item => item.Attribute("Include")!.Value);
}
