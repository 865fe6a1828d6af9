using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>Something that makes one new version of a market, or deletes it.</summary>
[Alias("rankmax.market-write")]
public abstract record MarketWrite;

public sealed record ApplyChanges(ImmutableArray<Change> Changes) : MarketWrite;

/// <summary>Makes the market, or changes it into the document with fewest moves.</summary>
public sealed record ReplaceDocument(MarketDocument Document) : MarketWrite;

public sealed record DrawLots(long Seed) : MarketWrite;

public sealed record DeleteMarket : MarketWrite;

/// <summary>The conditions of a write.</summary>
[GenerateSerializer, Immutable, Alias("rankmax.write-terms")]
public sealed record WriteTerms
{
    /// <summary>Works out the outcome and stores nothing.</summary>
    [Id(0)]
    public bool DryRun { get; init; }

    /// <summary>If set, the market must be at one of these versions.</summary>
    [Id(1)]
    public ImmutableArray<long>? IfVersion { get; init; }

    /// <summary>If set, the market must exist, or must not.</summary>
    [Id(2)]
    public bool? IfExists { get; init; }

    [Id(3)]
    public Idempotency? Idempotency { get; init; }

    /// <summary>If set, the market's <see cref="Settings"/> must have this digest.</summary>
    [Id(4)]
    public byte[]? IfSettings { get; init; }

    /// <summary>Refuses the write unless its conditions hold for a market at this version, or for none.</summary>
    public void Check(long? version)
    {
        if ((IfVersion is { } allowed && !allowed.Any(one => one == version)) || IfExists == version is null)
        {
            throw new RefusedException(
                RefusalKind.Stale,
                version is null ? "the market does not exist" : $"the market exists, and is now at version {version}",
                IfExists == false ? "If-None-Match" : "If-Match");
        }
    }
}

/// <summary>Makes a write safe to repeat.</summary>
/// <param name="Key">The caller's name for the write.</param>
/// <param name="Fingerprint">A hash of the request, which a repeat must share.</param>
[GenerateSerializer, Immutable, Alias("rankmax.idempotency")]
public sealed record Idempotency([property: Id(0)] string Key, [property: Id(1)] byte[] Fingerprint);

/// <summary>What a write did.</summary>
/// <param name="Outcome">Who moved.</param>
/// <param name="Created">Whether the write made the market.</param>
/// <param name="Repeated">Whether this is the stored outcome of an earlier write with the same idempotency key.</param>
[Alias("rankmax.write-result")]
public sealed record WriteResult(Outcome Outcome, bool Created = false, bool Repeated = false);
