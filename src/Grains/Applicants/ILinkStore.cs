using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// Durable storage for links and terms of collecting. An id can pass from one person to another, so a link belongs to one
/// <em>life</em> of an id. Deleting an applicant starts the id's next life, and a revert goes back to the life of that version.
/// </summary>
public interface ILinkStore
{
    Task<MarketKey?> FindMarket(string token);

    /// <summary>Null unless the link's id is still in the life that it was made for.</summary>
    Task<StoredLink?> FindLink(MarketKey key, string token);

    /// <summary>Whether an id is in the same life as it was at a version.</summary>
    Task<bool> IsSameSince(MarketKey key, string applicant, long version);

    /// <summary>The ids whose holder in one version is not their holder in a later one, nor the last that they have had.</summary>
    Task<IReadOnlyList<string>> ListPassedOn(MarketKey key, long version, long later, Predicate<string> isPresent);

    /// <summary>The links of these applicants' present lives, or of everybody's for null.</summary>
    Task<IReadOnlyList<StoredLink>> ReadLinks(MarketKey key, IReadOnlyList<string>? applicants);

    /// <summary>Gives a token to each that has none. False, with nothing stored, if the head is not as expected.</summary>
    Task<bool> MakeLinks(MarketKey key, MarketHead expected, IReadOnlyList<string> applicants);

    /// <summary>Ends the links of every life of an id, or for null of every id.</summary>
    Task EndLinks(MarketKey key, string? applicant);

    Task<CollectingTerms?> ReadTerms(MarketKey key);
}

/// <summary>What is stored of one life of an id.</summary>
/// <param name="Applicant">The id.</param>
/// <param name="Token">Null once the link has ended, until the next is made.</param>
/// <param name="Answered">The version in which they last set their own list, or 0.</param>
/// <param name="IsBlank">Whether that list was empty.</param>
public sealed record StoredLink(string Applicant, string? Token, long Answered, bool IsBlank);

/// <summary>What a write stores for the intake, in its own commit.</summary>
public abstract record IntakeMark;

/// <summary>The write sets the terms of collecting, or with null stops it.</summary>
public sealed record CollectingMark(CollectingTerms? Terms) : IntakeMark;

/// <summary>The write is the list of a link's holder.</summary>
public sealed record AnswerMark(string Token, bool IsBlank) : IntakeMark;

/// <summary>The write is a revert, after which these applicants are there.</summary>
public sealed record RevertMark(long To, Predicate<string> IsPresent) : IntakeMark;
