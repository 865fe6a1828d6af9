using System.Data.Common;
using Rankmax.Grains;
using Rankmax.Grains.Interfaces;
using static Rankmax.Silo.SqlBatch;

namespace Rankmax.Silo;

public sealed class SqlMailStore(Database database) : IMailStore
{
    private const string Letters = $"""
        SELECT mailing, kind, applicant, token, state, attempts, changed, reason
        FROM letters JOIN mailings USING (tenant, market, mailing) WHERE {OfMarket}
        """;

    public Task<bool> Queue(
        MarketKey key, MarketHead expected, Mailing mailing, IReadOnlyList<Respondent> recipients, DateTimeOffset now) =>
        database.WriteAtLength(async sql =>
        {
            if (!await sql.Hold(key, expected))
            {
                return false;
            }

            var number = await sql.First(row => row.GetInt32(0), $"SELECT COUNT(*) FROM mailings WHERE {OfMarket}", key.Tenant, key.Market);
            var isNew = await sql.Execute(
                """
                INSERT INTO mailings (tenant, market, mailing, number, kind, subject, greeting, body, reply_to, shown, created)
                VALUES (@0, @1, @2, @3, @4, @5, @6, @7, @8, @9, @10) ON CONFLICT DO NOTHING
                """,
                key.Tenant, key.Market, mailing.Id, number, (int)mailing.Kind,
                mailing.Subject, mailing.Greeting, mailing.Text, mailing.ReplyTo, mailing.Shown, now) == 1;
            await sql.Insert(
                key,
                "letters (tenant, market, applicant, mailing, token, message_id, state, attempts, changed, due)",
                (isNew ? recipients : []).Select(one =>
                    new object?[] { one.Id, mailing.Id, one.Token, Guid.NewGuid(), (int)LetterState.Waiting, 0, now, now }),
                "DO NOTHING");
            return true;
        });

    public Task<IReadOnlyList<MailingTally>> ListMailings(MarketKey key) => database.Read(sql => sql.List(
        row => new MailingTally(
            row.GetString(0), (MailKind)row.GetInt32(1), DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(2)), row.NumberOrNull(3),
            row.GetInt32(4), row.GetInt32(5), row.GetInt32(6), row.GetInt32(7)),
        $"""
        SELECT mailing, kind, created, shown, {string.Join(", ", Enum.GetValues<LetterState>().Select(Count))}
        FROM mailings LEFT JOIN letters USING (tenant, market, mailing) WHERE {OfMarket}
        GROUP BY mailing, kind, created, shown, number ORDER BY number
        """,
        key.Tenant, key.Market));

    public Task<IReadOnlyList<Letter>> ListLetters(MarketKey key, long skip, int limit) => database.Read(sql =>
        sql.List(ReadLetter, $"{Letters} ORDER BY number, applicant LIMIT @2 OFFSET @3", key.Tenant, key.Market, limit, skip));

    public Task<IReadOnlyList<Letter>> ListLettersTo(MarketKey key, IReadOnlyList<string> applicants) =>
        database.Read(sql => sql.ListAmong(ReadLetter, $"{Letters} AND applicant IN {{ids}} ORDER BY number", key, applicants));

    public Task<int> Cancel(MarketKey key) => database.Write(sql => sql.Execute(
        $"UPDATE letters SET state = @2, due = NULL, reason = NULL WHERE {OfMarket} AND due IS NOT NULL",
        key.Tenant, key.Market, (int)LetterState.Cancelled));

    private static string Count(LetterState state) => $"COUNT(*) FILTER (WHERE state = {(int)state})";

    private static Letter ReadLetter(DbDataReader row) => new(
        row.GetString(0), (MailKind)row.GetInt32(1), row.GetString(2), row.GetString(3), (LetterState)row.GetInt32(4), row.GetInt32(5),
        DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(6)), row.TextOrNull(7));
}
