using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// The side of a market that faces its applicants, keyed by its <see cref="MarketKey"/>. The market's own grain answers, so a link
/// is checked in the same turn in which it is used.
/// </summary>
[Alias("rankmax.intake-grain")]
public interface IIntakeGrain : IGrainWithStringKey, IWatchedGrain
{
    [Alias("collecting")]
    Task<Reply<Versioned<IntakeProgress>>> GetProgress();

    /// <summary>Sets the terms, or with null stops collecting. It is a write, with a version of its own.</summary>
    [Alias("set-collecting")]
    Task<Reply<Versioned<WriteResult>>> SetCollecting(CollectingTerms? collecting, WriteTerms terms, string author);

    /// <summary>Searches ids, names and addresses. It makes no link.</summary>
    [Alias("find-respondents")]
    Task<Reply<Versioned<Found<Respondent>>>> FindRespondents(Search search, bool? answered, DetailAccess access);

    /// <summary>Makes the links that are missing.</summary>
    [Alias("links"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<Versioned<Page<Respondent>>>> ListLinks(int position, int limit);

    /// <summary>Makes the link if it is missing.</summary>
    [Alias("link")]
    Task<Reply<Versioned<Respondent>>> GetLink(string applicant);

    /// <summary>Ends one applicant's link, or with null everybody's.</summary>
    [Alias("end-links"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<bool>> EndLinks(string? applicant);

    [Alias("own")]
    Task<Reply<Versioned<OwnState>>> GetOwn(string token);

    /// <summary>The same, but once choices are closed it has only the posts on their list, so its cost does not grow with the market.</summary>
    [Alias("own-briefly")]
    Task<Reply<Versioned<OwnState>>> GetOwnBriefly(string token);

    /// <summary>The same for an organiser, who needs no link.</summary>
    [Alias("own-of")]
    Task<Reply<Versioned<OwnState>>> GetOwnOf(string applicant);

    [Alias("rank-own")]
    Task<Reply<Versioned<OwnState>>> RankOwn(string token, Parcel<ImmutableArray<Choice>> ranks, WriteTerms terms);

    /// <summary>The caller has looked up in the published version whether they were told this post.</summary>
    [Alias("decline-own")]
    Task<Reply<Versioned<OwnState>>> DeclineOwn(string token, string post, bool wasTold, WriteTerms terms);

    /// <summary>Queues a letter to each recipient, unless the mailing is known. It refuses all if one's link has ended.</summary>
    [Alias("queue-mail"), ResponseTimeout(IMarketGrain.LongCall)]
    Task<Reply<bool>> QueueMail(Mailing mailing, Parcel<ImmutableArray<Respondent>> recipients);
}

/// <summary>Finds where a link leads. There is one, under the key 0.</summary>
[Alias("rankmax.link-directory-grain")]
public interface ILinkDirectoryGrain : IGrainWithIntegerKey
{
    /// <summary>The <see cref="MarketKey"/>, or null. Only that market can say whether the link still works.</summary>
    [Alias("find-market")]
    Task<string?> FindMarket(string token);
}
