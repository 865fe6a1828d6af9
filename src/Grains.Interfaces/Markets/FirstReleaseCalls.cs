namespace Rankmax.Grains.Interfaces;

// Frontends of the first release make these calls while a cluster is upgraded. Nothing else uses them, and the list never grows.
public partial interface IMarketGrain
{
    [Alias("write")]
    Task<Reply<Versioned<WriteResult>>> Write(Parcel<MarketWrite> write, WriteTerms terms, string author) =>
        WriteAtLength(write, terms, author);

    [Alias("summary")]
    Task<Reply<Versioned<MarketSummary>>> GetSummary() => new GetSummary().WithoutDetails(Ask);

    [Alias("document"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<MarketDocument>>> GetDocument() => new GetDocument().WithoutDetails(Ask);

    [Alias("allocation"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<Allocation>>> GetAllocation() => new GetAllocation().WithoutDetails(Ask);

    [Alias("allocated-market"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<AllocatedMarket>>> GetAllocatedMarket() => new GetAllocatedMarket().WithoutDetails(Ask);

    [Alias("stage"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<Stage>>> GetStage(int stage) => new GetStage(stage).WithoutDetails(Ask);

    [Alias("applicant")]
    Task<Reply<Versioned<WithPairs<Applicant>>>> GetApplicant(string id) => new GetApplicant(id).WithoutDetails(Ask);

    [Alias("post")]
    Task<Reply<Versioned<WithPairs<Post>>>> GetPost(string id) => new GetPost(id).WithoutDetails(Ask);

    [Alias("group")]
    Task<Reply<Versioned<WithPairs<Group>>>> GetGroup(string id) => new GetGroup(id).WithoutDetails(Ask);

    [Alias("applicants")]
    Task<Reply<Versioned<Page<WithPairs<Applicant>>>>> ListApplicants(int position, int limit) =>
        new ListApplicants(position, limit).WithoutDetails(Ask);

    [Alias("posts")]
    Task<Reply<Versioned<Page<WithPairs<Post>>>>> ListPosts(int position, int limit) =>
        new ListPosts(position, limit).WithoutDetails(Ask);

    [Alias("groups")]
    Task<Reply<Versioned<Page<WithPairs<Group>>>>> ListGroups(int position, int limit) =>
        new ListGroups(position, limit).WithoutDetails(Ask);

    [Alias("explain-applicant"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<Explanation>>> ExplainApplicant(string id) => new ExplainApplicant(id).WithoutDetails(Ask);

    [Alias("explain-post")]
    Task<Reply<Versioned<PostExplanation>>> ExplainPost(string id) => new ExplainPost(id).WithoutDetails(Ask);

    [Alias("extra-seats"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<Page<ExtraSeat>>>> ListExtraSeats(int position, int limit) =>
        new ListExtraSeats(position, limit).WithoutDetails(Ask);

    [Alias("certificate"), ResponseTimeout(LongCall)]
    Task<Reply<Versioned<Certificate>>> GetCertificate() => new GetCertificate().WithoutDetails(Ask);

    [Alias("overview")]
    Task<Reply<Versioned<Overview>>> GetOverview() => new GetOverview().WithoutDetails(Ask);

    [Alias("find-applicants")]
    Task<Reply<Versioned<Found<WithPairs<Applicant>>>>> FindApplicants(Search search) =>
        new FindApplicants(search).WithoutDetails(Ask);

    [Alias("find-posts")]
    Task<Reply<Versioned<Found<PostDemand>>>> FindPosts(Search search) => new FindPosts(search).WithoutDetails(Ask);

    [Alias("demand")]
    Task<Reply<Versioned<PostDemand>>> GetDemand(string post) => new GetDemand(post).WithoutDetails(Ask);
}

internal static class FirstReleaseCalls
{
    /// <summary>The first release would refuse an answer that held details.</summary>
    public static async Task<Reply<Versioned<T>>> WithoutDetails<T>(
        this Question<T> question, Func<Inquiry, Task<Reply<Versioned<Untyped>>>> ask) =>
        question.Typed(await ask(Inquiry.Of(question, DetailAccess.None)));
}
