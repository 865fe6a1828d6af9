namespace Rankmax.Grains;

/// <summary>
/// The journal since the last snapshot. A new snapshot is due when replaying the tail would cost a fair part of loading one,
/// by its bytes or by the engine's work. That bounds an activation, and keeps the mean cost of a write independent of the market.
/// </summary>
internal readonly record struct Tail(long SnapshotBytes, long ArcsReadAtSnapshot, long Bytes)
{
    private const int LeastBytes = 16 << 10;

    public static Tail WithoutSnapshot => new(-1, 0, 0);

    public static Tail After(Market market, long snapshotBytes) => new(snapshotBytes, market.Work.ArcsRead, 0);

    public Tail Plus(long bytes) => this with { Bytes = Bytes + bytes };

    public bool NeedsSnapshot(Market market) =>
        SnapshotBytes < 0
        || Bytes > LeastBytes + (SnapshotBytes / 16)
        || market.Work.ArcsRead - ArcsReadAtSnapshot > 1_000_000 + (4L * market.Size());
}
