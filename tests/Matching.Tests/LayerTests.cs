using System.Text.RegularExpressions;
using Rankmax.Support;

namespace Rankmax.Matching.Tests;

public sealed partial class LayerTests
{
    private static readonly string[] FromTheBottom =
    [
        "Results", "Storage", "Graph", "Levels", "Bulk", "Flow", "Stages", "Prices", "Documents", "Changes", "Snapshots", "Explanations", "Closings",
    ];

    [Fact]
    public void No_folder_of_the_engine_uses_an_internal_type_of_a_later_one()
    {
        var code = FromTheBottom.Select(folder => string.Concat(Directory.GetFiles(Path.Combine(Repository.Root, "src", "Matching", folder))
            .SelectMany(File.ReadLines).Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal)).Select(line => line + "\n"))).ToList();
        var types = code.SelectMany((text, layer) => InternalType().Matches(text).Select(match => (Name: match.Groups[1].Value, Layer: layer))).ToList();

        Assert.Contains(("Router", 5), types);
        Assert.Empty(
            from type in types
            from layer in Enumerable.Range(0, type.Layer)
            where Regex.IsMatch(code[layer], $@"new {type.Name}\b|(?<![.\w]){type.Name}(\.[A-Z]| [a-z]\w*[,;)])")
            select $"{FromTheBottom[layer]} uses {type.Name}");
    }

    [GeneratedRegex(@"^internal [a-z ]+ ([A-Z]\w+)", RegexOptions.Multiline)]
    private static partial Regex InternalType();
}
