using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Durable storage for members, on the same terms as <see cref="IMarketStore"/>.</summary>
public interface IMemberStore
{
    Task<IReadOnlyList<Member>> List(Guid tenant, string afterEmail, int limit);

    Task<Member?> Find(Guid tenant, string email);

    /// <summary>False if the address is taken, or the tenant is gone.</summary>
    Task<bool> Add(Guid tenant, Member member);

    Task<bool> SetRole(Guid tenant, string email, MemberRole role);

    /// <summary>Their sign-ins go with them.</summary>
    Task<bool> Delete(Guid tenant, string email);

    /// <summary>
    /// Ties an address's invitations to an account, unless they have one at the same issuer, and returns the tenants of
    /// those that are now that account's. An issuer holds no space.
    /// </summary>
    Task<IReadOnlyList<Guid>> Claim(string email, string issuer, string subject);

    Task<IReadOnlyList<Guid>> TenantsOf(string email);
}
