namespace Rankmax;

/// <summary>Checks changes and makes them in the network. It leaves the matching for an engine to mend.</summary>
internal sealed class Editor(Network network, Names names)
{
    private readonly Wishlist wishlist = new(network, names);
    private readonly Scratch<Link> present = new();

    /// <summary>Makes a batch of changes, and returns the objective after them. After a refusal the caller rolls back.</summary>
    public Objective Apply(ReadOnlySpan<Change> changes, Objective objective)
    {
        var patience = network.Effort + network.Size;
        for (var index = 0; index < changes.Length; index++)
        {
            // Once keeping long lists sorted has cost as much as deriving them afresh, stop keeping them.
            if (network.Effort > patience)
            {
                network.SuspendPostLinks();
                patience = network.Effort + network.Size;
            }

            try
            {
                objective = Apply(changes[index], objective);
            }
            catch (MarketException refusal)
            {
                throw new MarketException(refusal.Error, refusal.Field, refusal.Reason, index);
            }
        }

        Rules.CheckCounts(network);
        foreach (var (vertex, _) in network.Edits)
        {
            Rules.CheckPins(network, names, vertex);
        }

        return objective;
    }

    private Objective Apply(Change change, Objective objective)
    {
        switch (change)
        {
            case PutApplicant put:
                Put(put.Applicant);
                break;
            case PutPost put:
                Put(put);
                break;
            case PutGroup put:
                var terms = Rules.TermsOf(put.Group);
                network.SetTerms(names.FindOrOpen(Kind.Group, put.Group.Id), terms);
                break;
            case PutRank put:
                SetRank(put.Applicant, put.Post, Rules.Rank(put.Rank, "rank", put.Post));
                break;
            case DeleteRank delete:
                SetRank(delete.Applicant, delete.Post, 0);
                break;
            case DeleteApplicant delete:
                Delete(Kind.Applicant, delete.Id);
                break;
            case DeletePost delete:
                network.ResumePostLinks();
                Delete(Kind.Post, delete.Id);
                break;
            case DeleteGroup delete:
                Delete(Kind.Group, delete.Id);
                break;
            case PutObjective put:
                return Rules.Checked(put.Objective);
            default:
                throw Rules.Invalid("", "a change cannot be null");
        }

        return objective;
    }

    private void Put(Applicant applicant)
    {
        var terms = Rules.TermsOf(applicant);
        wishlist.Read(applicant);
        var vertex = names.FindOrOpen(Kind.Applicant, applicant.Id);
        network.SetTerms(vertex, terms);
        GrantWishlist(vertex);
    }

    private void Put(PutPost put)
    {
        var terms = Rules.TermsOf(put.Post, names);
        var vertex = names.FindOrOpen(Kind.Post, put.Post.Id);
        network.SetTerms(vertex, terms);
        if (put.RankedBy is { } rankers)
        {
            network.ResumePostLinks();
            wishlist.Read(vertex, rankers);
            GrantWishlist(vertex);
        }
    }

    // Rank 0 takes the post off the list.
    private void SetRank(string applicantId, string postId, int rank)
    {
        var applicant = names.Get(Kind.Applicant, applicantId, field: "applicant");
        var post = names.Get(Kind.Post, postId, field: "post");
        var key = network.KeyOf(applicant, post);
        if (key.Rank == 0 && rank == 0)
        {
            throw Rules.NotRanked(applicantId, postId);
        }

        if (key.Rank != rank)
        {
            network.NoteEdit(applicant);
            network.Restate(applicant, post, key, key.IsPinned ? Key.Pinned(rank) : rank == 0 ? Key.None : Key.Free(rank));
        }
    }

    private void Delete(Kind kind, string id)
    {
        var vertex = names.Get(kind, id, field: "id");
        if (kind == Kind.Group)
        {
            while (network.LinksOf(vertex) is [.., var member])
            {
                network.SetTerms(member.Other, network.TermsOf(member.Other) with { Group = Vertex.Hub });
            }
        }
        else
        {
            wishlist.Clear();
            GrantWishlist(vertex);
        }

        network.SetTerms(vertex, Terms.Absent);
        names.NoteDeleted(vertex);
    }

    // Touches only the edges that differ. It removes from the back and adds in order, so a long list is not shifted.
    private void GrantWishlist(int vertex)
    {
        present.Release();
        present.AddRange(network.LinksOf(vertex));
        for (var index = present.Count - 1; index >= 0; index--)
        {
            var (other, key) = (present[index].Other, present[index].Key);
            var wanted = wishlist.KeyFor(other);
            if (key.IsHeld)
            {
                present[index] = new Link(key.Flipped, other);
            }

            if (wanted != present[index].Key)
            {
                Restate(vertex, other, key, Key.None);
            }
        }

        var had = present.Items;
        LinkStore.Sort(had);
        LinkStore.Sort(wishlist.Links);
        foreach (var link in wishlist.Links)
        {
            had = had[LinkStore.CountBefore(had, link)..];
            if (had.IsEmpty || had[0] != link)
            {
                Restate(vertex, link.Other, Key.None, link.Key);
            }
        }
    }

    private void Restate(int vertex, int other, Key from, Key to)
    {
        var (applicant, post) = network[vertex].Kind == Kind.Applicant ? (vertex, other) : (other, vertex);
        network.Restate(applicant, post, from, to);
    }
}
