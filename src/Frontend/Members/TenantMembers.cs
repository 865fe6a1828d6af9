using System.Net.Mail;

namespace Rankmax.Frontend;

/// <summary>The people who may sign in to one tenant through the server's OpenID Connect provider.</summary>
public sealed class TenantMembers
{
    private readonly IMemberGrain grain;
    private readonly Guid tenant;

    internal TenantMembers(Session session, Tenant tenant) =>
        (grain, this.tenant) = (session.Grains.GetGrain<IMemberGrain>(0), tenant.Uid);

    public Task<Listing<Member>> List(Paging paging) =>
        paging.ById((after, limit) => grain.List(tenant, after, limit), member => member.Email);

    /// <summary>Returns the address as it is kept.</summary>
    public async Task<string> Invite(string email, MemberRole role)
    {
        var address = AddressOf(email) ?? throw new RefusedException(
            RefusalKind.Invalid, $"{Ids.Quote(email)} is not one email address, such as ada@example.org", "email");
        return await grain.Invite(tenant, address, role)
            ? address
            : throw new RefusedException(RefusalKind.Exists, $"{Ids.Quote(address)} is a member already", "email");
    }

    public Task SetRole(string email, MemberRole role) => Change(email, address => grain.SetRole(tenant, address, role));

    /// <summary>Their sign-ins end at once, on every frontend.</summary>
    public Task Remove(string email) => Change(email, address => grain.Remove(tenant, address));

    /// <summary>
    /// An address as it is compared, or null if it is none. Only A to Z are lowered: the Kelvin sign would become a "k", and
    /// so make one person's address another's.
    /// </summary>
    internal static string? AddressOf(string text) =>
        text.Trim() is var email && Ids.FindProblem(email) is null
        && MailAddress.TryCreate(email, out var parsed) && parsed.Address == email
            ? string.Concat(email.Select(letter => char.IsAsciiLetterUpper(letter) ? char.ToLowerInvariant(letter) : letter))
            : null;

    private static async Task Change(string email, Func<string, Task<bool>> change)
    {
        if (AddressOf(email) is not { } address || !await change(address))
        {
            throw new RefusedException(Refusal.Absent("member", email));
        }
    }
}
