namespace Rankmax.Formats;

/// <summary>Why input was refused.</summary>
public enum InputError
{
    /// <summary>The bytes are not a file of the format at all.</summary>
    Malformed,

    /// <summary>The format is sound, but what it says breaks a rule or is ambiguous.</summary>
    Invalid,

    /// <summary>A limit on size is exceeded.</summary>
    TooLarge,
}

/// <summary>A remark on input, with as much of its place as is known. It serves for errors and for warnings.</summary>
/// <param name="Reason">The cause, with the offending value, and without the place.</param>
public sealed record Problem(string Reason)
{
    /// <summary>The file's name.</summary>
    public string? File { get; init; }

    /// <summary>The sheet of a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The line of a text that is not a table, from 1.</summary>
    public int? Line { get; init; }

    /// <summary>The row of a table as a spreadsheet numbers it, from 1.</summary>
    public int? Row { get; init; }

    /// <summary>The column's heading in quotes, or else its letter.</summary>
    public string? Column { get; init; }

    /// <summary>The path within JSON, such as <c>applicants[2].capacity</c>.</summary>
    public string? Field { get; init; }

    /// <summary>What to add to <see cref="ReadOptions.Misspellings"/>, if the cause may be a slip in a name.</summary>
    public Misspelling? Misspelling { get; init; }

    /// <summary>The place and then the reason, as one line.</summary>
    public override string ToString()
    {
        string?[] parts =
        [
            File,
            Sheet is null ? null : $"sheet {Ids.Quote(Sheet)}",
            Line is null ? null : string.Create(CultureInfo.InvariantCulture, $"line {Line}"),
            Row is null ? null : string.Create(CultureInfo.InvariantCulture, $"row {Row}"),
            Column,
            Field,
        ];
        var place = string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));
        return place.Length == 0 ? Reason : $"{place}: {Reason}";
    }
}

/// <summary>Input was refused. The message has one line for each problem.</summary>
public sealed class InputException : Exception
{
    /// <summary>Describes a refusal.</summary>
    public InputException(InputError error, params ImmutableArray<Problem> problems)
        : base(string.Join('\n', problems))
    {
        Error = error;
        Problems = problems;
    }

    /// <summary>The kind of refusal.</summary>
    public InputError Error { get; }

    /// <summary>Every problem that was found.</summary>
    public ImmutableArray<Problem> Problems { get; }

    /// <summary>What was seen of the files before they were refused.</summary>
    public Outline Outline { get; internal set; } = new();

    /// <summary>The same refusal, with a file's name on each problem.</summary>
    public InputException In(string? file) => new(Error, [.. Problems.Select(problem => problem with { File = file })]);

    /// <summary>Places a market's refusal in the file, and perhaps the line, that caused it.</summary>
    public static InputException From(MarketException refusal, string? file, int? line = null) => new(
        refusal.Error == MarketError.TooLarge ? InputError.TooLarge : InputError.Invalid,
        new Problem(refusal.Reason) { File = file, Line = line, Field = refusal.Field });
}
