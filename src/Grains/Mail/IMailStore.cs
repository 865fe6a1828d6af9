using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Durable storage for mail, as a market sees it.</summary>
public interface IMailStore
{
    /// <summary>Does nothing if the mailing is known. False, with nothing stored, if the head is not as expected.</summary>
    Task<bool> Queue(MarketKey key, MarketHead expected, Mailing mailing, IReadOnlyList<Respondent> recipients, DateTimeOffset now);

    Task<IReadOnlyList<MailingTally>> ListMailings(MarketKey key);

    Task<IReadOnlyList<Letter>> ListLetters(MarketKey key, long skip, int limit);

    Task<IReadOnlyList<Letter>> ListLettersTo(MarketKey key, IReadOnlyList<string> applicants);

    Task<int> Cancel(MarketKey key);
}
