namespace Rankmax;

/// <summary>
/// Counts work. Budgets are set in these counts rather than in time, so that every run takes the same decisions.
/// </summary>
internal sealed class Meter
{
    public long ArcsRead { get; set; }

    public long Augmentations { get; set; }

    public long StagesRelabelled { get; set; }

    public long Solves { get; set; }

    public int MostPathsInAStage { get; set; }

    public Work Read() => new(ArcsRead, Augmentations, StagesRelabelled, Solves, MostPathsInAStage);
}
