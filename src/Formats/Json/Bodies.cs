namespace Rankmax.Formats.Json;

/// <summary>Changes that apply in order, as one version.</summary>
public sealed record BatchBody(ImmutableArray<Change> Changes);

/// <summary>The rank of a pair that a path names.</summary>
public sealed record RankBody(int Rank);

/// <summary>The seed of a draw.</summary>
public sealed record DrawBody(long Seed);

/// <summary>The id of something to make.</summary>
public sealed record IdBody(string Id);

/// <summary>The list that an applicant sets for themselves.</summary>
public sealed record OwnRanks(ImmutableArray<Choice> Ranks);

/// <summary>The post that an applicant gives up.</summary>
public sealed record Declined(string Post);
