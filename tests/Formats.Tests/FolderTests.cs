using System.Text.RegularExpressions;

namespace Rankmax.Formats.Tests;

/// <summary>The folders of src/Formats are layers. They are compared by their types, as several share a public namespace.</summary>
public sealed partial class FolderTests
{
    /// <summary>A folder may use those before it. Inputs holds the public vocabulary, and counts as part of the first.</summary>
    private static readonly string[] Layers =
        ["Formats", "Drafts", "Sheets", "Json", "Texts", "Tables", "People", "Layouts", "Judging", "Writing", "Reading"];

    [Fact]
    public void No_folder_uses_a_later_one()
    {
        var files = Directory.EnumerateFiles(Path.Combine(Repository.Root, "src", "Formats"), "*.cs", SearchOption.AllDirectories)
            .Select(path => (Name: Path.GetFileName(path), Layer: LayerOf(path), Code: Prose().Replace(File.ReadAllText(path), "")))
            .ToList();
        var homes = files.SelectMany(file => Declaration().Matches(file.Code).Select(type => (Type: type.Groups[1].Value, file.Layer)))
            .GroupBy(home => home.Type, home => home.Layer)
            .ToDictionary(layers => layers.Key, layers => layers.Min());

        Assert.Equal(Array.IndexOf(Layers, "Reading"), homes["MarketReader"]);
        Assert.All(files, file =>
        {
            Assert.NotEqual(-1, file.Layer);
            Assert.Empty(Use().Matches(file.Code).Select(name => name.Groups[1].Value).Where(name =>
                homes.GetValueOrDefault(name) > file.Layer).Distinct().Select(name => $"{file.Name} uses {name}"));
            Assert.DoesNotContain(Layers[(file.Layer + 1)..], folder => folder != "Reading" && file.Code.Contains($"Formats.{folder};"));
        });
    }

    private static int LayerOf(string path) =>
        Path.GetFileName(Path.GetDirectoryName(path)) is var folder && folder == "Inputs" ? 0 : Array.IndexOf(Layers, folder);

    [GeneratedRegex("""//.*|"(?:[^"\\\n]|\\.)*"(?=.)""")]
    private static partial Regex Prose();

    [GeneratedRegex(@"^(?:public|internal)[a-z ]* (?:class|struct|enum|record|interface) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    // A type is made, called, or stands before a name. A property of the same name does none of these without a dot before it.
    [GeneratedRegex(@"(?<![.\w])(?:new )?([A-Z]\w*)(?=\.[A-Z]|\??>? [A-Za-z_]\w*\b(?<! is| or| and| with| switch)|(?<=new \w+)\b)")]
    private static partial Regex Use();
}
