using Rankmax.Grains.Interfaces;

namespace Rankmax.Silo;

/// <summary>A letter that one silo has taken to send.</summary>
internal sealed record TakenLetter(MarketKey Market, string Applicant, string Token, string MessageId, int Attempts, Mailing Mailing);

/// <summary>
/// The letters that wait. Every silo takes from it. Taking a letter only puts its due time off, so if that silo dies, the letter
/// comes up again.
/// </summary>
internal sealed class MailQueue(Database database, long perDay, TimeProvider clock)
{
    private const string OfLetter = "tenant = @0 AND market = @1 AND applicant = @2 AND mailing = @3";

    public Task<IReadOnlyList<Guid>> ListTenants() => database.Read(sql => sql.List(
        row => Guid.Parse(row.GetString(0)), "SELECT DISTINCT tenant FROM letters WHERE due IS NOT NULL AND due <= @0", clock.GetUtcNow()));

    /// <summary>The tenant's next letter, or null if none is due, another silo took it, or the day's quota is used up.</summary>
    public Task<TakenLetter?> Take(Guid tenant, TimeSpan lease) => database.Write(async sql =>
    {
        var now = clock.GetUtcNow();
        var letter = await sql.First(
            row => new TakenLetter(
                new(tenant, row.GetString(0)), row.GetString(1), row.GetString(2), row.GetString(3), row.GetInt32(4) + 1,
                new(row.GetString(5), (MailKind)row.GetInt32(6), row.GetString(7), row.GetString(8), row.GetString(9), row.TextOrNull(10), null)),
            """
            SELECT market, applicant, token, message_id, attempts, mailing, kind, subject, greeting, body, reply_to
            FROM letters JOIN mailings USING (tenant, market, mailing)
            WHERE tenant = @0 AND due IS NOT NULL AND due <= @1 ORDER BY due LIMIT 1
            """,
            tenant, now);
        if (letter is null || await sql.Execute(
            $"UPDATE letters SET due = @4 WHERE {OfLetter} AND due <= @5", [.. KeyOf(letter), now + lease, now]) == 0)
        {
            return null;
        }

        if (letter.Attempts == 1 && !await CountAgainstQuota(sql, tenant, now))
        {
            return null;
        }

        await sql.Execute($"UPDATE letters SET attempts = @4 WHERE {OfLetter}", [.. KeyOf(letter), letter.Attempts]);
        return letter;
    });

    /// <summary>A letter that went out counts as sent, even if it was cancelled meanwhile.</summary>
    public Task Finish(TakenLetter letter, LetterState state, string? reason = null) => database.Write(sql => sql.Execute(
        $"UPDATE letters SET state = @4, reason = @5, changed = @6, due = NULL WHERE {OfLetter}",
        [.. KeyOf(letter), (int)state, reason, clock.GetUtcNow()]));

    public Task PutOff(TakenLetter letter, TimeSpan delay, string reason) => database.Write(sql => sql.Execute(
        $"UPDATE letters SET reason = @4, changed = @5, due = @6, attempts = @7 WHERE {OfLetter} AND due IS NOT NULL",
        [.. KeyOf(letter), reason, clock.GetUtcNow(), clock.GetUtcNow() + delay, letter.Attempts]));

    private static object[] KeyOf(TakenLetter letter) => [letter.Market.Tenant, letter.Market.Market, letter.Applicant, letter.Mailing.Id];

    /// <summary>Past the quota, all that the tenant has not begun waits for the next day in UTC.</summary>
    private async Task<bool> CountAgainstQuota(SqlSession sql, Guid tenant, DateTimeOffset now)
    {
        var today = new DateTimeOffset(now.UtcDateTime.Date, TimeSpan.Zero);
        var hasRoom = await sql.Execute(
            """
            INSERT INTO mail_days (tenant, day, letters) VALUES (@0, @1, 1) ON CONFLICT (tenant) DO UPDATE
            SET letters = CASE WHEN mail_days.day < @1 THEN 1 ELSE mail_days.letters + 1 END, day = @1
            WHERE mail_days.day < @1 OR mail_days.letters < @2
            """,
            tenant, today, perDay) == 1;
        if (!hasRoom)
        {
            await sql.Execute(
                "UPDATE letters SET due = @1, reason = @2 WHERE tenant = @0 AND due IS NOT NULL AND attempts = 0",
                tenant, today.AddDays(1), FormattableString.Invariant($"The quota is {perDay:N0} a day, so it waits for the next day."));
        }

        return hasRoom;
    }
}
