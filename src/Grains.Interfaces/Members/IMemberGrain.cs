using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>The people whom tenants have invited, each under an email address. Any silo answers, under the key 0.</summary>
[Alias("rankmax.member-grain")]
public interface IMemberGrain : IGrainWithIntegerKey
{
    [Alias("list")]
    Task<ImmutableArray<Member>> List(Guid tenant, string afterEmail, int limit);

    /// <summary>False if the address is a member's already.</summary>
    [Alias("invite")]
    Task<bool> Invite(Guid tenant, string email, MemberRole role);

    /// <summary>False if there is no such member.</summary>
    [Alias("set-role")]
    Task<bool> SetRole(Guid tenant, string email, MemberRole role);

    /// <summary>Also ends the member's sign-ins. False if there is no such member.</summary>
    [Alias("remove")]
    Task<bool> Remove(Guid tenant, string email);

    /// <summary>
    /// The tenants that let in the owner of a verified address. The first sign-in ties an invitation to that account of the
    /// provider, so whoever is later given the same address inherits nothing.
    /// </summary>
    [Alias("admit")]
    Task<ImmutableArray<Tenant>> Admit(string email, string issuer, string subject);

    /// <summary>The tenants that have invited an address.</summary>
    [Alias("tenants")]
    Task<ImmutableArray<Tenant>> TenantsOf(string email);

    [Alias("caller")]
    Task<Caller?> FindCaller(Guid tenant, string email);
}

/// <summary>What a member may do. The numbers are stored.</summary>
[Alias("rankmax.member-role")]
public enum MemberRole
{
    /// <summary>Reads everything, applicants' details included.</summary>
    Viewer = 0,

    /// <summary>Also changes markets.</summary>
    Organiser = 1,

    /// <summary>Also manages keys, members and webhooks.</summary>
    Owner = 2,
}

/// <summary>Somebody whom a tenant has invited.</summary>
/// <param name="Email">In lower case. The history shows it as the author.</param>
/// <param name="Role">What they may do.</param>
/// <param name="Invited">When they were invited.</param>
/// <param name="HasSignedIn">Whether they have taken the invitation up.</param>
[GenerateSerializer, Immutable, Alias("rankmax.member")]
public sealed record Member(
    [property: Id(0)] string Email,
    [property: Id(1)] MemberRole Role,
    [property: Id(2)] DateTimeOffset Invited,
    [property: Id(3)] bool HasSignedIn);
