namespace Rankmax.Client;

/// <summary>An account that owns markets and keys.</summary>
/// <param name="Id">Its name.</param>
/// <param name="Created">When it was made.</param>
/// <param name="Quotas">What it may hold and do.</param>
/// <param name="Usage">What it holds. It is given only when one tenant is read.</param>
/// <param name="Key">Its first key. It is given only when the tenant is made.</param>
public sealed record Tenant(string Id, DateTimeOffset Created, Quotas Quotas, Usage? Usage, string? Key);

/// <summary>What a tenant may hold and do. Null stands for the server's default.</summary>
/// <param name="Markets">The most markets.</param>
/// <param name="RankedPairs">The most ranked pairs, in all its markets together.</param>
/// <param name="RequestsPerSecond">The most requests in a second.</param>
public sealed record Quotas(long? Markets = null, long? RankedPairs = null, long? RequestsPerSecond = null);

/// <summary>What a tenant holds.</summary>
/// <param name="Markets">How many markets.</param>
/// <param name="RankedPairs">How many ranked pairs.</param>
public sealed record Usage(long Markets, long RankedPairs);
