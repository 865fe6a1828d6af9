using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>The mail of one market, keyed by its <see cref="MarketKey"/>. It reads storage, and never holds up a write.</summary>
[Alias("rankmax.outbox-grain")]
public interface IOutboxGrain : IGrainWithStringKey
{
    [Alias("setup")]
    Task<MailSetup> GetSetup();

    /// <summary>Oldest first.</summary>
    [Alias("mailings")]
    Task<Reply<Versioned<ImmutableArray<MailingTally>>>> ListMailings();

    /// <summary>Oldest first.</summary>
    [Alias("letters")]
    Task<Reply<Versioned<ImmutableArray<Letter>>>> ListLetters(long skip, int limit);

    /// <summary>The letters to a few applicants, oldest first.</summary>
    [Alias("letters-to")]
    Task<Reply<Versioned<ImmutableArray<Letter>>>> ListLettersTo(ImmutableArray<string> applicants);

    /// <summary>Cancels the letters that wait, and counts them.</summary>
    [Alias("cancel")]
    Task<Reply<int>> Cancel();
}
