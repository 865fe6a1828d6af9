using Orleans.Concurrency;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// One market, keyed by its <see cref="MarketKey"/>. Calls take turns, and none sees a write that is not yet durable.
/// </summary>
[Alias("rankmax.market-grain")]
public partial interface IMarketGrain : IGrainWithStringKey, IWatchedGrain
{
    /// <summary>How long a caller waits for work that grows with the market. Other calls have Orleans' usual timeout.</summary>
    const string LongCall = "00:10:00";

    /// <summary>Even a small write can need a solve, so every one is given the time for that.</summary>
    [Alias("write-at-length"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<WriteResult>>> WriteAtLength(Parcel<MarketWrite> write, WriteTerms terms, string author);

    /// <summary>The outcome stored under an idempotency key, or null.</summary>
    [Alias("recall"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<WriteResult>?>> Recall(Idempotency idempotency);

    /// <summary>Answers a <see cref="Question"/> about the latest version.</summary>
    [Alias("ask"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<Untyped>>> Ask(Inquiry inquiry);

    /// <summary>What an import lays its files over. A market that does not exist has none.</summary>
    [Alias("import-ground"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<ImportGround>>> GetImportGround(bool merge);

    /// <summary>Answers as soon as the market is past a version, or after two seconds.</summary>
    [Alias("wait"), AlwaysInterleave]
    Task WaitForWrite(long afterVersion);

    /// <summary>Drops the activation and all that it holds in memory.</summary>
    [Alias("evict")]
    Task Evict();
}
