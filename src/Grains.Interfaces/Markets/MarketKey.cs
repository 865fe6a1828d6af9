namespace Rankmax.Grains.Interfaces;

/// <summary>Names one market of one tenant.</summary>
/// <param name="Tenant">The tenant's internal id.</param>
/// <param name="Market">The market's id.</param>
public readonly record struct MarketKey(Guid Tenant, string Market)
{
    private const int TenantLength = 32;

    public static MarketKey Parse(string key) =>
        new(Guid.ParseExact(key.AsSpan(0, TenantLength), "N"), key[(TenantLength + 1)..]);

    /// <summary>
    /// The grain's key. The tenant's part has a fixed length, so no choice of ids reaches another tenant's market.
    /// </summary>
    public override string ToString() => $"{Tenant:N}/{Market}";
}
