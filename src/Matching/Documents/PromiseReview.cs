using System.Collections.Immutable;

namespace Rankmax;

/// <summary>
/// Keeps the promises true to the market: it drops those whose pair is no longer allowed, and says which are safe. A promise is
/// safe unless its applicant, its post or that post's group is overclaimed, with more promised and pinned pairs than seats.
/// </summary>
internal sealed class PromiseReview(Network network, VertexIds ids)
{
    private readonly PromiseBook book = network.Promises;
    private readonly VertexMap<(bool IsReviewed, bool IsKnown, bool IsOverclaimed)> notes = new();

    /// <summary>Replaces all promises. A review must follow.</summary>
    public void Replace(ImmutableArray<Promise> promises)
    {
        var wanted = new HashSet<(int Applicant, int Post)>(promises.AsSpan().Length);
        foreach (var (applicant, post) in promises.AsSpan())
        {
            var field = $"promised[{wanted.Count}]";
            if (!wanted.Add((
                ids.Get(Kind.Applicant, applicant, MarketError.Invalid, field + ".applicant"),
                ids.Get(Kind.Post, post, MarketError.Invalid, field + ".post"))))
            {
                throw Checks.Invalid(field, $"post {Ids.Quote(post)} is promised to applicant {Ids.Quote(applicant)} twice");
            }
        }

        for (var vertex = 0; vertex < network.Extent && book.Count > 0; vertex++)
        {
            Retain(vertex, post => wanted.Contains((vertex, post)));
        }

        foreach (var (applicant, post) in wanted.Order())
        {
            Set(applicant, post, isPromised: true);
        }
    }

    /// <summary>Drops an applicant's promises of any other posts. A review must follow.</summary>
    public void Retain(int applicant, Predicate<int> isKept)
    {
        for (var index = book.Of(applicant).Length - 1; index >= 0; index--)
        {
            Set(applicant, book.Of(applicant)[index].Post, isKept(book.Of(applicant)[index].Post));
        }
    }

    /// <summary>Makes or drops one promise. A review must follow.</summary>
    public void Set(int applicant, int post, bool isPromised)
    {
        if (book.Has(applicant, post) != isPromised)
        {
            book.Set(applicant, post, isPromised ? new Pledge(post, Grading.Plain.Unranked, isSafe: true) : Pledge.None);
            network.NoteEdit(applicant);
            network.NoteEdit(post);
            if (network[post].Group != Vertex.Hub)
            {
                network.NoteEdit(network[post].Group);
            }
        }
    }

    /// <summary>Reviews a market that was just loaded.</summary>
    public void ReviewAll()
    {
        if (book.Count > 0)
        {
            Review([.. Enumerable.Range(0, network.Extent)]);
        }
    }

    /// <summary>Reviews the promises that this round of the write may have touched.</summary>
    public void ReviewEdits()
    {
        if (book.Count == 0)
        {
            return;
        }

        foreach (var step in network.Log.Steps)
        {
            if (book.Has(step.Applicant, step.Post))
            {
                network.NoteEdit(step.Applicant);
            }
        }

        Review([]);
    }

    // Dropping a promise notes more edits, which the loops go on to read.
    private void Review(ReadOnlySpan<int> unlogged)
    {
        notes.Release(network.Extent);
        foreach (var vertex in unlogged)
        {
            DropWhatIsNotAllowed(vertex);
        }

        for (var index = 0; index < network.Log.Edits.Length; index++)
        {
            DropWhatIsNotAllowed(network.Log.Edits[index].Vertex);
        }

        notes.Clear();
        foreach (var vertex in unlogged)
        {
            Assess(vertex);
        }

        for (var index = 0; index < network.Log.Edits.Length; index++)
        {
            Assess(network.Log.Edits[index].Vertex);
        }
    }

    private bool IsFirstVisit(int vertex)
    {
        (var first, notes.Touch(vertex).IsReviewed) = (!notes[vertex].IsReviewed, true);
        return first;
    }

    private void DropWhatIsNotAllowed(int applicant)
    {
        for (var index = IsFirstVisit(applicant) ? book.Of(applicant).Length - 1 : -1; index >= 0; index--)
        {
            var pledge = book.Of(applicant)[index];
            if (network.StateOf(applicant, pledge.Post) is { IsAllowed: true } state)
            {
                book.Set(applicant, pledge.Post, new Pledge(pledge.Post, Grading.Plain.GradeOf(0, network.RankOf(state)), pledge.IsSafe));
            }
            else
            {
                Set(applicant, pledge.Post, isPromised: false);
            }
        }
    }

    private void Assess(int vertex)
    {
        switch (IsFirstVisit(vertex) ? network[vertex].Kind : (Kind?)null)
        {
            case Kind.Applicant:
                for (var index = 0; index < book.Of(vertex).Length; index++)
                {
                    Assess(vertex, book.Of(vertex)[index]);
                }

                break;
            case Kind.Post when book.UnsafeAt(vertex) > 0
                || (book.CountAt(vertex) > 0 && (IsOverclaimed(vertex) || IsOverclaimed(network[vertex].Group))):
                network.ResumePostLinks();
                foreach (var link in network.LinksOf(vertex))
                {
                    Assess(link.Other, book.Find(link.Other, vertex));
                }

                break;
            case Kind.Group when book.UnsafeCount > 0 || IsOverclaimed(vertex):
                foreach (var member in network.LinksOf(vertex).ToArray())
                {
                    Assess(member.Other);
                }

                break;
        }
    }

    private void Assess(int applicant, Pledge pledge)
    {
        if (pledge != Pledge.None && book.Set(applicant, pledge.Post, new Pledge(
            pledge.Post, pledge.Grade, !IsOverclaimed(applicant) && !IsOverclaimed(pledge.Post) && !IsOverclaimed(network[pledge.Post].Group))))
        {
            network.NoteEdit(applicant);
        }
    }

    private bool IsOverclaimed(int vertex)
    {
        if (vertex != Vertex.Hub && !notes[vertex].IsKnown)
        {
            // A pair that is both pinned and promised claims one seat. Finding those takes longer, and seldom matters.
            var over = Claims(vertex, exactly: false) > network[vertex].Capacity && Claims(vertex, exactly: true) > network[vertex].Capacity;
            notes.Touch(vertex) = (notes[vertex].IsReviewed, true, over);
        }

        return vertex != Vertex.Hub && notes[vertex].IsOverclaimed;
    }

    private int Claims(int vertex, bool exactly)
    {
        var (kind, claims) = (network[vertex].Kind, 0);
        if (exactly && kind != Kind.Applicant && network[vertex].Pinned > 0)
        {
            network.ResumePostLinks();
        }

        if (kind == Kind.Group)
        {
            foreach (var member in network.LinksOf(vertex))
            {
                claims += Claims(member.Other, exactly);
            }

            return claims;
        }

        foreach (var pin in exactly ? network.PinnedLinksOf(vertex) : [])
        {
            claims -= (kind == Kind.Applicant ? book.Has(vertex, pin.Other) : book.Has(pin.Other, vertex)) ? 1 : 0;
        }

        return claims + book.CountAt(vertex) + network[vertex].Pinned;
    }
}
