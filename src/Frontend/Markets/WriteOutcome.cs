using System.Collections.Immutable;
using System.Text.Json.Serialization;
using Rankmax.Formats;

namespace Rankmax.Frontend;

/// <summary>What the API answers to a write.</summary>
internal class WriteOutcome(WriteResult result)
{
    [JsonPropertyOrder(-1)]
    public long Version => result.Outcome.Version;

    [JsonPropertyOrder(-1)]
    public ImmutableArray<int> Signature => result.Outcome.Signature;

    [JsonPropertyOrder(-1)]
    public ImmutableArray<Pair> Added => result.Outcome.Added;

    [JsonPropertyOrder(-1)]
    public ImmutableArray<Pair> Removed => result.Outcome.Removed;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ImmutableArray<ReviewedMove>? Moves => result.Review?.Moves;

    protected WriteReport Report => result.Report;
}

internal sealed class RevertOutcome(WriteResult result) : WriteOutcome(result)
{
    public ImmutableArray<string> Warnings => Report.PromisesDropped is > 0 and var dropped
        ? [$"going back drops {Prose.Count(dropped, "promise")}, so people may lose places that they were told"]
        : [];
}

internal sealed class RunOrCloseOutcome(WriteResult result) : WriteOutcome(result)
{
    public ImmutableArray<string> Closed => Report.Closed;

    public bool Proved => Report.Proved;
}
