using System.Collections.Immutable;

namespace Rankmax.Formats.Json;

/// <summary>The list that an applicant sets for themselves.</summary>
public sealed record OwnRanks(ImmutableArray<Choice> Ranks);

/// <summary>The post that an applicant gives up.</summary>
public sealed record Declined(string Post);
