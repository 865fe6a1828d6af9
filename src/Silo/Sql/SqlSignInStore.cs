using System.Data.Common;
using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

public sealed class SqlSignInStore(Database database) : ISignInStore
{
    public Task Add(string cookieHash, BrowserSignIn signIn, DateTimeOffset now, DateTimeOffset expires) =>
        database.Write(async sql =>
        {
            await sql.Execute("DELETE FROM sign_ins WHERE expires <= @0", now);
            return await sql.Execute(
                "INSERT INTO sign_ins (hash, key_hash, tenant, email, expires) VALUES (@0, @1, @2, @3, @4) ON CONFLICT DO NOTHING",
                cookieHash, signIn.KeyHash, signIn.Tenant, signIn.Email, expires);
        });

    public Task<BrowserSignIn?> Find(string cookieHash, DateTimeOffset now) => database.Read(sql =>
        sql.First(Read, "SELECT key_hash, tenant, email, note FROM sign_ins WHERE hash = @0 AND expires > @1", cookieHash, now));

    public Task SetNote(string cookieHash, string? note) =>
        database.Write(sql => sql.Execute("UPDATE sign_ins SET note = @1 WHERE hash = @0", cookieHash, note));

    public Task Delete(string cookieHash) =>
        database.Write(sql => sql.Execute("DELETE FROM sign_ins WHERE hash = @0", cookieHash));

    private static BrowserSignIn Read(DbDataReader row) =>
        new(row.TextOrNull(0), row.IsDBNull(1) ? null : row.Uid(1), row.TextOrNull(2), row.TextOrNull(3));
}
