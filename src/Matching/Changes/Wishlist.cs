using System.Collections.Immutable;

namespace Rankmax;

/// <summary>
/// The links that a document or a change wants one vertex to have, checked, and with a look-up by the other end.
/// </summary>
internal sealed class Wishlist(Network network, Names names)
{
    // For each other end, one more than its position among the links.
    private int[] positions = [];
    private readonly Scratch<Link> links = new();

    /// <summary>The links, which the caller may reorder once it is done with <see cref="KeyFor"/>.</summary>
    public Span<Link> Links => links.Items;

    public Key KeyFor(int other) => other < positions.Length && positions[other] > 0 ? links[positions[other] - 1].Key : Key.None;

    /// <summary>Takes an applicant's list and pins.</summary>
    public void Read(Applicant applicant)
    {
        Clear();
        foreach (var choice in applicant.Ranks.AsSpan())
        {
            Add(Kind.Post, choice.Post, choice.Rank, "ranks");
        }

        foreach (var id in applicant.Pinned.AsSpan())
        {
            var post = names.Get(Kind.Post, id, MarketError.Invalid, "pinned");
            if (KeyFor(post).IsPinned)
            {
                throw Rules.Invalid("pinned", $"post {Ids.Quote(id)} is pinned twice");
            }

            Pin(post);
        }
    }

    /// <summary>Takes a post's rankers, and keeps the pins that it has.</summary>
    public void Read(int post, ImmutableArray<Ranker> rankers)
    {
        Clear();
        foreach (var ranker in rankers.AsSpan())
        {
            Add(Kind.Applicant, ranker.Applicant, ranker.Rank, "rankedBy");
        }

        foreach (var pin in network.PinnedLinksOf(post))
        {
            Pin(pin.Other);
        }
    }

    public void Clear()
    {
        foreach (var link in links)
        {
            positions[link.Other] = 0;
        }

        links.Release();
        Growth.Cover(ref positions, network.Extent);
    }

    private void Add(Kind kind, string id, int rank, string field)
    {
        var other = names.Get(kind, id, MarketError.Invalid, field);
        if (positions[other] > 0)
        {
            throw Rules.Invalid(field, $"{Names.Word(kind)} {Ids.Quote(id)} is listed twice");
        }

        links.Add(new Link(Key.Free(Rules.Rank(rank, field, id)), other));
        positions[other] = links.Count;
    }

    private void Pin(int other)
    {
        if (positions[other] == 0)
        {
            links.Add(new Link(Key.None, other));
            positions[other] = links.Count;
        }

        links[positions[other] - 1] = new Link(Key.Pinned(KeyFor(other).Rank), other);
    }
}
