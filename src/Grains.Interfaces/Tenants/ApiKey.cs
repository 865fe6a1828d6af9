using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Rankmax.Grains.Interfaces;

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
/// <param name="Markets">The only markets that it reaches, if it does not reach all.</param>
/// <param name="Expires">When it stops working, if ever.</param>
/// <param name="Details">Whether it reads applicants' details although it is read-only.</param>
[GenerateSerializer, Immutable, Alias("rankmax.key")]
public sealed record ApiKey(
    [property: Id(0)] string Name,
    [property: Id(1)] Access Access,
    [property: Id(2)] DateTimeOffset Created,
    [property: Id(3), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] ImmutableArray<string>? Markets = null,
    [property: Id(4), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] DateTimeOffset? Expires = null,
    [property: Id(5), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Details = false);

/// <summary>The holder of a valid key.</summary>
/// <param name="KeyName">The key's name.</param>
/// <param name="Access">What the key may do.</param>
/// <param name="Tenant">The key's tenant, or null for the admin key.</param>
/// <param name="Markets">The only markets that the key reaches, if it does not reach all.</param>
/// <param name="Expires">When the key stops working, if ever.</param>
/// <param name="Details">Whether the key reads applicants' details although it is read-only.</param>
[GenerateSerializer, Immutable, Alias("rankmax.caller")]
public sealed record Caller(
    [property: Id(0)] string KeyName,
    [property: Id(1)] Access Access,
    [property: Id(2)] Tenant? Tenant,
    [property: Id(3)] ImmutableArray<string>? Markets = null,
    [property: Id(4)] DateTimeOffset? Expires = null,
    [property: Id(5)] bool Details = false)
{
    /// <summary>Null unless the caller is a member, whose address then stands for the key's name.</summary>
    [Id(6)]
    public MemberRole? Role { get; init; }

    /// <summary>Whether they manage their tenant's keys, members and webhooks.</summary>
    public bool MayManage => Access == Access.ReadWrite && !IsLimited && Role is null or MemberRole.Owner;

    public bool IsLimited => Markets is not null || Expires is not null;

    public bool SeesDetails => Access == Access.ReadWrite || Details;

    public bool Reaches(string market) => Markets is not { } only || only.Contains(market);

    public bool HasExpired(DateTimeOffset now) => Expires <= now;
}
