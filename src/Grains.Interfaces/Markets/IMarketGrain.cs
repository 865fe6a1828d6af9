using Orleans.Concurrency;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// One market, keyed by its <see cref="MarketKey"/>. Calls take turns, and none sees a write that is not yet durable.
/// </summary>
[Alias("rankmax.market-grain")]
public interface IMarketGrain : IGrainWithStringKey
{
    /// <summary>How long a caller waits for work that grows with the market. Other calls have Orleans' usual timeout.</summary>
    const string LongCall = "00:10:00";

    [Alias("write")]
    Task<Reply<Versioned<WriteResult>>> Write(Parcel<MarketWrite> write, WriteTerms terms, string author);

    /// <summary>The same as <see cref="Write"/>, for a write that may need a solve from scratch.</summary>
    [Alias("write-at-length"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<WriteResult>>> WriteAtLength(Parcel<MarketWrite> write, WriteTerms terms, string author);

    /// <summary>The outcome stored under an idempotency key, or null.</summary>
    [Alias("recall")]
    Task<Reply<Versioned<WriteResult>?>> Recall(Idempotency idempotency);

    [Alias("summary")]
    Task<Reply<Versioned<MarketSummary>>> GetSummary();

    [Alias("document"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<MarketDocument>>> GetDocument();

    [Alias("allocation"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<Allocation>>> GetAllocation();

    [Alias("allocated-market"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<AllocatedMarket>>> GetAllocatedMarket();

    [Alias("stage"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<Stage>>> GetStage(int stage);

    [Alias("applicant")]
    Task<Reply<Versioned<WithPairs<Applicant>>>> GetApplicant(string id);

    [Alias("post")]
    Task<Reply<Versioned<WithPairs<Post>>>> GetPost(string id);

    [Alias("group")]
    Task<Reply<Versioned<WithPairs<Group>>>> GetGroup(string id);

    [Alias("applicants")]
    Task<Reply<Versioned<Page<WithPairs<Applicant>>>>> ListApplicants(int position, int limit);

    [Alias("posts")]
    Task<Reply<Versioned<Page<WithPairs<Post>>>>> ListPosts(int position, int limit);

    [Alias("groups")]
    Task<Reply<Versioned<Page<WithPairs<Group>>>>> ListGroups(int position, int limit);

    [Alias("explain-applicant"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<Explanation>>> ExplainApplicant(string id);

    [Alias("explain-post")]
    Task<Reply<Versioned<PostExplanation>>> ExplainPost(string id);

    [Alias("extra-seats"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<Page<ExtraSeat>>>> ListExtraSeats(int position, int limit);

    [Alias("certificate"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<Certificate>>> GetCertificate();

    [Alias("overview")]
    Task<Reply<Versioned<Overview>>> GetOverview();

    [Alias("find-applicants")]
    Task<Reply<Versioned<Found<WithPairs<Applicant>>>>> FindApplicants(Search search);

    [Alias("find-posts")]
    Task<Reply<Versioned<Found<PostDemand>>>> FindPosts(Search search);

    [Alias("demand")]
    Task<Reply<Versioned<PostDemand>>> GetDemand(string post);

    /// <summary>Answers as soon as the market is past a version, or after two seconds.</summary>
    [Alias("wait"), AlwaysInterleave]
    Task WaitForWrite(long afterVersion);

    /// <summary>Drops the activation and all that it holds in memory.</summary>
    [Alias("evict")]
    Task Evict();
}
