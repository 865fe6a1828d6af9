namespace Rankmax;

/// <summary>
/// Counts work. Budgets are set in these counts rather than in time, so that every run takes the same decisions.
/// </summary>
internal sealed class Meter
{
    private long charged;

    /// <summary>Raising it may throw, if the thread's <see cref="WorkBudget"/> is spent or cancelled.</summary>
    public long ArcsRead
    {
        get;
        set
        {
            field = value;
            if (value - charged >= WorkBudget.Interval)
            {
                (var due, charged) = (value - charged, value);
                WorkBudget.Charge(due);
            }
        }
    }

    public long Augmentations { get; set; }

    public long StagesRelabelled { get; set; }

    public long Solves { get; set; }

    public int MostPathsInAStage { get; set; }

    /// <summary>Counts the arcs that were read in a copy of the market. The budget is not charged for them twice.</summary>
    public void TakeArcsOf(Meter copy)
    {
        charged += copy.charged;
        ArcsRead += copy.ArcsRead;
    }

    public Work Read() => new(ArcsRead, Augmentations, StagesRelabelled, Solves, MostPathsInAStage);
}
