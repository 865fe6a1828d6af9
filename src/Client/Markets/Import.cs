using System.Collections.Immutable;
using System.Text.Json;

namespace Rankmax.Client;

/// <summary>Files to read into a market.</summary>
public sealed record Import
{
    /// <summary>The applicants' choices.</summary>
    public ImportFile? Ranks { get; init; }

    /// <summary>The posts, with their capacities.</summary>
    public ImportFile? Posts { get; init; }

    /// <summary>The groups, with their capacities.</summary>
    public ImportFile? Groups { get; init; }

    /// <summary>A list of everybody, with their details.</summary>
    public ImportFile? Applicants { get; init; }

    /// <summary>A table of who may hold which post.</summary>
    public ImportFile? Eligible { get; init; }

    /// <summary>Applies only what differs from the import before, and so undoes no later edit.</summary>
    public bool Merge { get; init; }

    /// <summary>Options of the file reader, named as on the command line: <c>["id-column"] = "Email"</c>.</summary>
    public IDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    internal Call Into(Call call) =>
        Options.Aggregate(call.Query("merge", Merge), (sofar, option) => sofar.Query(option.Key, option.Value)) with { Content = Form };

    private MultipartFormDataContent Form()
    {
        var form = new MultipartFormDataContent();
        (string, ImportFile?)[] parts =
            [("ranks", Ranks), ("posts", Posts), ("groups", Groups), ("applicants", Applicants), ("eligible", Eligible)];
        foreach (var (part, file) in parts)
        {
            if (file is not null)
            {
                var content = new ReadOnlyMemoryContent(file.Content);
                content.Headers.ContentDisposition = new("form-data") { Name = part, FileNameStar = file.Name };
                form.Add(content);
            }
        }

        return form;
    }
}

/// <summary>A file to import.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Content">Its bytes.</param>
public sealed record ImportFile(string Name, ReadOnlyMemory<byte> Content)
{
    /// <summary>Reads a file from disk.</summary>
    public static ImportFile At(string path) => new(Path.GetFileName(path), File.ReadAllBytes(path));
}

/// <summary>Who moved in an import, and how its files were read.</summary>
/// <param name="Version">The market's version afterwards.</param>
/// <param name="Signature">How many pairs have each rank.</param>
/// <param name="Added">The pairs that it made.</param>
/// <param name="Removed">The pairs that it ended.</param>
/// <param name="Warnings">What was doubtful in the files, and which edits it undid.</param>
/// <param name="Understood">The layout, the use of each column and the counts. Its <c>text</c> says them in sentences.</param>
public sealed record ImportOutcome(
    long Version,
    ImmutableArray<int> Signature,
    ImmutableArray<Pair> Added,
    ImmutableArray<Pair> Removed,
    ImmutableArray<string> Warnings,
    JsonElement Understood);
