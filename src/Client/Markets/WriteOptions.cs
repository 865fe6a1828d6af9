namespace Rankmax.Client;

/// <summary>The conditions of a write to a market.</summary>
public sealed record WriteOptions
{
    /// <summary>Returns the outcome, with the current version, and stores nothing.</summary>
    public bool DryRun { get; init; }

    /// <summary>Writes only if the market is at this version.</summary>
    public long? IfVersion { get; init; }

    /// <summary>Writes only if the market does not exist.</summary>
    public bool IfAbsent { get; init; }

    /// <summary>Why the write is made. The history keeps it.</summary>
    public string? Note { get; init; }

    /// <summary>
    /// Names the write, so that for 24 hours your own program can repeat it safely, even after a restart. Without one, each call
    /// makes up its own, which covers the client's retries.
    /// </summary>
    public string? IdempotencyKey { get; init; }
}
