using System.Data.Common;
using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

public sealed class SqlMemberStore(Database database) : IMemberStore
{
    private const string Members = "SELECT email, role, invited, subject FROM members WHERE tenant = @0";

    /// <summary>Oldest first, so that a later invitation by a stranger never decides where somebody lands.</summary>
    private const string InOrder = "ORDER BY invited, tenant LIMIT 200";

    public Task<IReadOnlyList<Member>> List(Guid tenant, string afterEmail, int limit) =>
        database.Read(sql => sql.List(Read, $"{Members} AND email > @1 ORDER BY email LIMIT @2", tenant, afterEmail, limit));

    public Task<Member?> Find(Guid tenant, string email) =>
        database.Read(sql => sql.First(Read, $"{Members} AND email = @1", tenant, email));

    public Task<bool> Add(Guid tenant, Member member) => ChangeOne(
        "INSERT INTO members (tenant, email, role, invited) SELECT uid, @1, @2, @3 FROM tenants WHERE uid = @0 ON CONFLICT DO NOTHING",
        tenant, member.Email, (int)member.Role, member.Invited);

    public Task<bool> SetRole(Guid tenant, string email, MemberRole role) =>
        ChangeOne("UPDATE members SET role = @2 WHERE tenant = @0 AND email = @1", tenant, email, (int)role);

    public Task<bool> Delete(Guid tenant, string email) =>
        ChangeOne("DELETE FROM members WHERE tenant = @0 AND email = @1", tenant, email);

    public Task<IReadOnlyList<Guid>> Claim(string email, string issuer, string subject) => database.Write(async sql =>
    {
        var (prefix, account) = ($"{issuer} ", $"{issuer} {subject}");
        await sql.Execute(
            "UPDATE members SET subject = @1 WHERE email = @0 AND (subject IS NULL OR substr(subject, 1, length(@2)) <> @2)",
            email, account, prefix);
        return await sql.List(row => row.Uid(0), $"SELECT tenant FROM members WHERE email = @0 AND subject = @1 {InOrder}", email, account);
    });

    public Task<IReadOnlyList<Guid>> TenantsOf(string email) =>
        database.Read(sql => sql.List(row => row.Uid(0), $"SELECT tenant FROM members WHERE email = @0 {InOrder}", email));

    private static Member Read(DbDataReader row) => new(
        row.GetString(0), (MemberRole)row.GetInt32(1), row.Time(2), !row.IsDBNull(3));

    private Task<bool> ChangeOne(string statement, params object?[] arguments) =>
        database.Write(async sql => await sql.Execute(statement, arguments) == 1);
}
