using System.Collections.Immutable;

namespace Rankmax;

/// <summary>A vertex's place in the decomposition of one stage's graph, as in Irving et al.</summary>
public enum Label
{
    /// <summary>Some best matching of the stage leaves the vertex with spare capacity.</summary>
    Even,

    /// <summary>The vertex is full in every best matching of the stage, and an even vertex competes for it.</summary>
    Odd,

    /// <summary>No alternating path leads to the vertex from one with spare capacity.</summary>
    Unreachable,
}

/// <summary>The labels and the reduced graph at the end of one stage.</summary>
/// <param name="Number">The stage, from 1.</param>
/// <param name="Applicants">Each applicant's label.</param>
/// <param name="Posts">Each post's label.</param>
/// <param name="Edges">The reduced graph. A pinned pair is outside the stages, and so is not among these.</param>
public sealed record Stage(
    int Number,
    ImmutableArray<KeyValuePair<string, Label>> Applicants,
    ImmutableArray<KeyValuePair<string, Label>> Posts,
    ImmutableArray<Pair> Edges);

/// <summary>The first stage at which a vertex is odd or unreachable. It gets no edge of a worse rank.</summary>
public readonly record struct Closing(int Stage, Label Label);
