using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>
/// The links that a document or a change wants one vertex to have, checked and graded, and with a look-up by the other end.
/// </summary>
internal sealed class Wishlist(Network network, VertexIds ids)
{
    // For each other end, one more than its position among the links.
    private int[] positions = [];
    private readonly Scratch<Link> links = new();
    private (long Turnover, int[] Vertices) posts = (-1, []);

    /// <summary>The links, which the caller may reorder once it is done with <see cref="StateFor"/>.</summary>
    public Span<Link> Links => links.Items;

    public EdgeState StateFor(int other) =>
        other < positions.Length && positions[other] > 0 ? links[positions[other] - 1].State : EdgeState.None;

    /// <summary>Takes an applicant's list, pins and exclusions. The vertices of the ranked posts may be known already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(Applicant applicant, ReadOnlySpan<int> ranked = default)
    {
        Clear();
        var choices = applicant.Ranks.AsSpan();
        for (var index = 0; index < choices.Length; index++)
        {
            Add(Kind.Post, choices[index].Post, choices[index].Rank, "ranks", ranked.IsEmpty ? VertexIds.Unknown : ranked[index]);
        }

        foreach (var id in applicant.Excluded.AsSpan())
        {
            var post = ids.Get(Kind.Post, id, MarketError.Invalid, "excluded");
            Fix(post, StateFor(post).IsExcluded
                ? throw Checks.Invalid("excluded", $"post {Ids.Quote(id)} is excluded twice")
                : EdgeState.Excluded(0));
        }

        foreach (var id in applicant.Pinned.AsSpan())
        {
            var post = ids.Get(Kind.Post, id, MarketError.Invalid, "pinned");
            Fix(post, StateFor(post) switch
            {
                { IsPinned: true } => throw Checks.Invalid("pinned", $"post {Ids.Quote(id)} is pinned twice"),
                { IsExcluded: true } => throw Checks.Invalid(
                    "pinned", $"post {Ids.Quote(id)} is excluded for applicant {Ids.Quote(applicant.Id)}, so it cannot be pinned"),
                _ => EdgeState.Pinned(0),
            });
        }

        if (network.Policy.Unranked == Unranked.Last)
        {
            posts = posts.Turnover == network.Census.PostTurnover ? posts : (network.Census.PostTurnover, All(Kind.Post));
            AddUnranked(posts.Vertices);
        }

        if (network.Grading != Grading.Plain || network.Policy.Unranked == Unranked.Last)
        {
            Grade(applicant.Priority ?? 0);
        }
    }

    /// <summary>Takes a post's rankers, and keeps the pins and exclusions that it has.</summary>
    public void Read(int post, ImmutableArray<Ranker> rankers)
    {
        Clear();
        foreach (var ranker in rankers.AsSpan())
        {
            Add(Kind.Applicant, ranker.Applicant, ranker.Rank, "rankedBy");
        }

        foreach (var link in network.LinksFrom(post, EdgeState.Pinned(0)))
        {
            Fix(link.Other, link.State);
        }

        AddUnranked(network.Policy.Unranked == Unranked.Last ? All(Kind.Applicant) : []);
        Grade(priority: null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        foreach (var link in links)
        {
            positions[link.Other] = 0;
        }

        links.Release();
        Growth.Match(ref positions, network.Space);
    }

    private int[] All(Kind kind) => [.. Enumerable.Range(0, network.Extent).Where(vertex => network.Is(vertex, kind))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Kind kind, string id, int rank, string field, int known = VertexIds.Unknown)
    {
        var other = known == VertexIds.Unknown ? ids.Get(kind, id, MarketError.Invalid, field) : known;
        Append(positions[other] == 0 ? other : throw ListedTwice(kind, id, field), EdgeState.Free(Checks.Rank(rank, field, id)));
    }

    private static MarketException ListedTwice(Kind kind, string id, string field) =>
        Checks.Invalid(field, $"{VertexIds.Word(kind)} {Ids.Quote(id)} is listed twice");

    private void AddUnranked(int[] others)
    {
        foreach (var other in others)
        {
            if (positions[other] == 0)
            {
                Append(other, EdgeState.Free(0));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(int other, EdgeState state)
    {
        links.Add(new Link(state, other));
        positions[other] = links.Count;
    }

    // Pins or excludes a pair, which keeps its rank.
    private void Fix(int other, EdgeState state)
    {
        if (positions[other] == 0)
        {
            Append(other, EdgeState.None);
        }

        links[positions[other] - 1] = new Link(state.WithGrade(StateFor(other).Grade), other);
    }

    // Until here a free link has its rank, or 0. Without a priority of its own, the list is a post's.
    private void Grade(int? priority)
    {
        network.Admit(priority ?? 0, rank: 0);
        foreach (var link in links)
        {
            network.Admit(priority ?? 0, link.State.IsFree ? link.Grade : 0);
        }

        foreach (ref var link in links)
        {
            if (link.State.IsFree)
            {
                link = new Link(EdgeState.Free(network.Grading.GradeOf(priority ?? network.PriorityOf(link.Other), link.Grade)), link.Other);
            }
        }
    }
}
