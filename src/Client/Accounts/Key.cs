using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Rankmax.Client;

/// <summary>What a key may do.</summary>
public enum Access
{
    /// <summary>Reads markets.</summary>
    ReadOnly,

    /// <summary>Reads and writes markets.</summary>
    ReadWrite,
}

/// <summary>What a key may do. A key with markets or an expiry cannot manage keys, members or webhooks.</summary>
/// <param name="Name">Unique within the tenant. The history shows it as the author.</param>
/// <param name="Access">Whether it may write.</param>
public record KeyTerms(string Name, Access Access = Access.ReadWrite)
{
    /// <summary>The only markets that it reaches, which need not exist yet. Null for all.</summary>
    public ImmutableArray<string>? Markets { get; init; }

    /// <summary>When it stops working, if ever.</summary>
    public DateTimeOffset? Expires { get; init; }

    /// <summary>Whether it reads applicants' details although it is read-only.</summary>
    public bool Details { get; init; }
}

/// <summary>A key that exists.</summary>
/// <param name="Name">Unique within the tenant.</param>
/// <param name="Access">Whether it may write.</param>
/// <param name="Created">When it was made.</param>
public record ApiKey(string Name, Access Access, DateTimeOffset Created) : KeyTerms(Name, Access);

/// <summary>A key, the one time that its secret is shown.</summary>
public sealed record IssuedKey(string Name, Access Access, DateTimeOffset Created) : ApiKey(Name, Access, Created)
{
    /// <summary>What a client sends.</summary>
    [JsonPropertyName("key")]
    public required string Secret { get; init; }
}
