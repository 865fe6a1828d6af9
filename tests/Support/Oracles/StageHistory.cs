namespace Rankmax.Support;

/// <summary>What a run of Irving et al. saw: each stage's labels, and when it deleted each edge.</summary>
public sealed class StageHistory
{
    internal StageHistory(IEnumerable<string> applicants, IEnumerable<string> posts, IEnumerable<Pair> edges)
    {
        Applicants = applicants.ToDictionary(id => id, _ => new List<Label>());
        Posts = posts.ToDictionary(id => id, _ => new List<Label>());
        Deletions = edges.ToDictionary(edge => edge, _ => (int?)null);
    }

    /// <summary>Each applicant's labels, from stage 1 on.</summary>
    public Dictionary<string, List<Label>> Applicants { get; }

    /// <summary>Each post's labels, from stage 1 on.</summary>
    public Dictionary<string, List<Label>> Posts { get; }

    /// <summary>Each edge but the pinned ones, with the stage that deleted it, if any did.</summary>
    public Dictionary<Pair, int?> Deletions { get; }

    /// <summary>The rank-maximal matching that the run ended with.</summary>
    public List<Pair> Pairs { get; } = [];

    public static int CountStages(MarketDocument market) => MarketModel.EdgesOf(market).Max(edge => edge.Rank) ?? 1;

    public static Closing? ClosingOf(List<Label> labels) =>
        labels.FindIndex(label => label != Label.Even) is >= 0 and var index ? new Closing(index + 1, labels[index]) : null;

    public Stage Get(int stage) => new(
        stage,
        [.. Applicants.Select(vertex => LabelAt(vertex, stage))],
        [.. Posts.Select(vertex => LabelAt(vertex, stage))],
        [.. Deletions.Where(edge => edge.Key.Rank <= stage && !(edge.Value <= stage)).Select(edge => edge.Key)]);

    private static KeyValuePair<string, Label> LabelAt(KeyValuePair<string, List<Label>> vertex, int stage) =>
        new(vertex.Key, vertex.Value[Math.Min(stage, vertex.Value.Count) - 1]);
}
