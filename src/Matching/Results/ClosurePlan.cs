using System.Collections.Immutable;

namespace Rankmax;

/// <summary>Which posts to close, so that the others reach their minimums.</summary>
/// <param name="Closed">The posts to close.</param>
/// <param name="Proved">True only if no other choice is better.</param>
/// <param name="Changes">The batch that closes them.</param>
public sealed record ClosurePlan(ImmutableArray<string> Closed, bool Proved, ImmutableArray<Change> Changes);
