using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

// Each of these is answered by one line of MarketView. A question travels by its name, so add new ones and rename none.
public sealed record GetSummary() : Question<MarketSummary>(Effort.Slight);

public sealed record GetDocument() : Question<MarketDocument>(Effort.Whole);

public sealed record GetAllocation() : Question<Allocation>(Effort.Whole);

public sealed record GetAllocatedMarket() : Question<AllocatedMarket>(Effort.Whole);

public sealed record GetStage(int Number) : Question<Stage>(Effort.Whole);

public sealed record GetCertificate() : Question<Certificate>(Effort.Whole);

public sealed record GetApplicant(string Id) : Question<WithPairs<Applicant>>(Effort.Slight);

public sealed record GetPost(string Id) : Question<WithPairs<Post>>(Effort.Scan);

public sealed record GetGroup(string Id) : Question<WithPairs<Group>>(Effort.Scan);

/// <summary>The put that would make an item as it is.</summary>
public sealed record GetPut(Subject Subject) : Question<Change>(Effort.Slight);

public sealed record ListApplicants(int Position, int Limit) : Question<Page<WithPairs<Applicant>>>(Effort.Scan);

public sealed record ListPosts(int Position, int Limit) : Question<Page<WithPairs<Post>>>(Effort.Scan);

public sealed record ListGroups(int Position, int Limit) : Question<Page<WithPairs<Group>>>(Effort.Scan);

/// <summary>The details of those ids that have any, also of those who were deleted.</summary>
public sealed record FindDetails(ItemKind Kind, ImmutableArray<string> Ids)
    : Question<ImmutableArray<KeyValuePair<string, Details>>>(Effort.Scan);

/// <summary>The pairs of those of some applicants who are there.</summary>
public sealed record FindPairs(ImmutableArray<string> Applicants) : Question<ImmutableArray<Pair>>(Effort.Scan);

/// <summary>Those of some applicants who are not there.</summary>
public sealed record FindAbsent(ImmutableArray<string> Applicants) : Question<ImmutableArray<string>>(Effort.Scan);

public sealed record GetPromises(string Applicant) : Question<ImmutableArray<Promise>>(Effort.Slight);

public sealed record ExplainApplicant(string Id) : Question<Explanation>(Effort.Trials);

/// <summary>An applicant's pairs with their explanation, both of one version.</summary>
public sealed record GetResultOf(string Id) : Question<WithPairs<Explanation>>(Effort.Trials);

public sealed record ExplainPost(string Id) : Question<PostExplanation>(Effort.Scan);

/// <summary>Where one more seat would help, best first. It can cost an update for each post or group that is full.</summary>
public sealed record ListExtraSeats(int Position, int Limit) : Question<Page<ExtraSeat>>(Effort.Trials);

/// <summary>Whether each pair, or each of one applicant, is in every best matching, in some or in none.</summary>
public sealed record GetStandings(string? Applicant = null) : Question<ImmutableArray<PairStanding>>(Effort.Whole);

/// <summary>For each objective in turn, the allocation that choosing it would give.</summary>
public sealed record TryObjectives() : Question<ImmutableArray<Allocation>>(Effort.Trials);

public sealed record GetOverview() : Question<Overview>(Effort.Scan);

public sealed record FindApplicants(Search Search)
    : Question<Found<WithPairs<Applicant>>>(Search is { Only: Only.Drawn } ? Effort.Whole : Effort.Scan);

public sealed record FindPosts(Search Search) : Question<Found<PostDemand>>(Effort.Scan);

public sealed record FindGroups(Search Search) : Question<Found<GroupLoad>>(Effort.Scan);

public sealed record GetDemand(string Post) : Question<PostDemand>(Effort.Scan);
