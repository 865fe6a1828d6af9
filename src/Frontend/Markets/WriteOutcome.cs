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
    public ImmutableArray<string> Warnings => [.. Warn()];

    private IEnumerable<string> Warn()
    {
        if (Report.PromisesDropped > 0)
        {
            yield return $"going back drops {Prose.Count(Report.PromisesDropped, "promise")}, so people may lose posts that they were told";
        }

        if (Report.DetailsDropped > 0)
        {
            yield return $"going back leaves {Prose.Count(Report.DetailsDropped, "applicant")} without details, "
                + "since somebody else had the same id meanwhile";
        }
    }
}

internal sealed class RunOrCloseOutcome(WriteResult result) : WriteOutcome(result)
{
    public ImmutableArray<string> Closed => Report.Closed;

    public bool Proved => Report.Proved;
}
