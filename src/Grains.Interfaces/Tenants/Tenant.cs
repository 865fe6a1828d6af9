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
    public Usage Plus(Usage other) => new(Markets + other.Markets, RankedPairs + other.RankedPairs);

    public Usage Minus(Usage other) => new(Markets - other.Markets, RankedPairs - other.RankedPairs);
}

/// <summary>What a key may do. The numbers are stored.</summary>
[Alias("rankmax.access")]
public enum Access
{
    ReadOnly = 0,
    ReadWrite = 1,

    /// <summary>Manages tenants, and reaches no market.</summary>
    Admin = 2,
}

/// <summary>What is known of a key. Its secret is kept nowhere.</summary>
/// <param name="Name">Unique within the tenant. The history shows it as the author.</param>
/// <param name="Access">What it may do.</param>
/// <param name="Created">When it was made.</param>
[GenerateSerializer, Immutable, Alias("rankmax.key")]
public sealed record ApiKey(
    [property: Id(0)] string Name, [property: Id(1)] Access Access, [property: Id(2)] DateTimeOffset Created);

/// <summary>The holder of a valid key.</summary>
/// <param name="KeyName">The key's name.</param>
/// <param name="Access">What the key may do.</param>
/// <param name="Tenant">The key's tenant, or null for the admin key.</param>
[GenerateSerializer, Immutable, Alias("rankmax.caller")]
public sealed record Caller([property: Id(0)] string KeyName, [property: Id(1)] Access Access, [property: Id(2)] Tenant? Tenant);
