namespace Rankmax.Grains.Interfaces;

/// <summary>An account that owns markets and keys.</summary>
/// <param name="Uid">The internal id. A tenant that is made again gets a new one, and so inherits nothing.</param>
/// <param name="Id">The id that the admin chose.</param>
/// <param name="Created">When it was made.</param>
/// <param name="Quotas">Its own quotas. Where it has none, grains answer with the server's.</param>
[GenerateSerializer, Immutable, Alias("rankmax.tenant")]
public sealed record Tenant(
    [property: Id(0)] Guid Uid,
    [property: Id(1)] string Id,
    [property: Id(2)] DateTimeOffset Created,
    [property: Id(3)] Quotas Quotas);

/// <summary>The most that a tenant may use. Null leaves a quota to the default.</summary>
[GenerateSerializer, Immutable, Alias("rankmax.quotas")]
public sealed record Quotas(
    [property: Id(0)] long? Markets = null,
    [property: Id(1)] long? RankedPairs = null,
    [property: Id(2)] long? RequestsPerSecond = null)
{
    public static Quotas Default { get; } = new(1_000_000, 1_000_000_000, 50_000);

    public Quotas Or(Quotas defaults) =>
        new(Markets ?? defaults.Markets, RankedPairs ?? defaults.RankedPairs, RequestsPerSecond ?? defaults.RequestsPerSecond);
}

/// <summary>What a tenant's markets hold together.</summary>
[GenerateSerializer, Immutable, Alias("rankmax.usage")]
public readonly record struct Usage([property: Id(0)] long Markets, [property: Id(1)] long RankedPairs)
{
    private const int CharactersInAUnit = 100;

    /// <summary>What a new market would count as, worked out without solving it.</summary>
    public static Usage Of(MarketDocument market)
    {
        var (applicants, posts) = (market.Applicants, market.Posts ?? []);
        var entries = market.Unranked == Unranked.Last && posts.Length > 0
            ? (long)applicants.Length * posts.Length
            : applicants.Sum(one =>
                (one.Ranks.IsEmpty ? 1L : 0) + one.Ranks.Select(choice => choice.Post).Union(one.Pinned).Union(one.Excluded).Count());
        return new(1, entries + applicants.Sum(one => UnitsOf(one.Details)) + posts.Sum(post => UnitsOf(post.Details))
            + market.Groups.Sum(group => UnitsOf(group.Details)));
    }

    /// <summary>What details count as toward a quota of ranked pairs.</summary>
    public static long UnitsOf(Details? details) =>
        details?.Sum(one => (long)(one.Key.Length + one.Value.Length + CharactersInAUnit - 1) / CharactersInAUnit) ?? 0;

    public Usage Plus(Usage other) => new(Markets + other.Markets, RankedPairs + other.RankedPairs);

    public Usage Minus(Usage other) => new(Markets - other.Markets, RankedPairs - other.RankedPairs);
}
