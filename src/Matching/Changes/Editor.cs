namespace Rankmax;

/// <summary>Checks changes and makes them in the network. It leaves the matching for an engine to mend.</summary>
internal sealed class Editor(Network network, VertexIds ids, PromiseReview review)
{
    private readonly Wishlist wishlist = new(network, ids);
    private readonly Scratch<Link> present = new();

    /// <summary>Makes a batch of changes. After a refusal the caller rolls back.</summary>
    public void Apply(ReadOnlySpan<Change> changes)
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
                Apply(changes[index]);
            }
            catch (MarketException refusal)
            {
                throw new MarketException(refusal.Error, refusal.Field, refusal.Reason, index);
            }
        }

        Checks.CheckCounts(network);
        foreach (var (vertex, _) in network.Log.Edits)
        {
            Checks.CheckPins(network, ids, vertex);
        }
    }

    private void Apply(Change change)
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
                var settings = Checks.SettingsOf(put.Group);
                Put(Kind.Group, put.Group.Id, settings, put.Group.Details);
                break;
            case PutRank put:
                SetRank(put.Applicant, put.Post, Checks.Rank(put.Rank, "rank", put.Post));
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
                network.Policy = network.Policy with { Objective = Checks.Checked(put.Objective) };
                break;
            case PutRules put:
                Put(put);
                break;
            case PutPromises put:
                network.Policy = network.Policy with { Protect = Checks.Checked(put.Protect, "protect") };
                review.Replace(put.Promised);
                break;
            default:
                throw Checks.Invalid("", "a change cannot be null");
        }
    }

    private int Put(Kind kind, string id, Settings settings, Details? details)
    {
        var vertex = ids.FindOrOpen(kind, id);
        network.Set(vertex, settings);
        network.Details.Put(vertex, details);
        if (network.Policy.Unranked == Unranked.Last)
        {
            Checks.CheckCounts(network);
        }

        return vertex;
    }

    private void Put(Applicant applicant)
    {
        var settings = Checks.SettingsOf(applicant);
        wishlist.Read(applicant);
        GrantWishlist(Put(Kind.Applicant, applicant.Id, settings, applicant.Details));
    }

    private void Put(PutPost put)
    {
        var settings = Checks.SettingsOf(put.Post, ids);
        var needsEdges = network.Policy.Unranked == Unranked.Last && ids.Find(Kind.Post, put.Post.Id) == VertexIds.Unknown;
        var vertex = Put(Kind.Post, put.Post.Id, settings, put.Post.Details);
        if (put.RankedBy is not null || needsEdges)
        {
            network.ResumePostLinks();
            wishlist.Read(vertex, put.RankedBy ?? []);
            network.ResumePostLinks();
            GrantWishlist(vertex);
        }
    }

    // Unranked pairs are edges like any other, so all lists gain or lose them.
    private void Put(PutRules rules)
    {
        var before = network.Policy.Unranked;
        network.Policy = network.Policy with
        {
            Unranked = Checks.Checked(rules.Unranked, "unranked"),
            Balance = Checks.Checked(rules.Balance, "balance"),
        };
        if (rules.Unranked == before)
        {
            return;
        }

        Checks.CheckCounts(network);
        network.SuspendPostLinks();
        var describer = new Describer(network, ids);
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            if (network.Is(vertex, Kind.Applicant))
            {
                wishlist.Read(describer.Applicant(vertex));
                GrantWishlist(vertex);
            }
        }
    }

    // Rank 0 takes the post off the list.
    private void SetRank(string applicantId, string postId, int rank)
    {
        var applicant = ids.Get(Kind.Applicant, applicantId, field: "applicant");
        var post = ids.Get(Kind.Post, postId, field: "post");
        network.Admit(network.PriorityOf(applicant), rank);
        var state = network.StateOf(applicant, post);
        if (network.RankOf(state) == 0 && rank == 0)
        {
            throw Checks.NotRanked(applicantId, postId);
        }

        if (network.RankOf(state) != rank)
        {
            network.NoteEdit(applicant);
            network.Restate(applicant, post, state, state.IsPinned || state.IsExcluded ? state.WithGrade(rank)
                : rank == 0 && network.Policy.Unranked == Unranked.Never ? EdgeState.None
                : EdgeState.Free(network.Grading.GradeOf(network.PriorityOf(applicant), rank)));
        }
    }

    private void Delete(Kind kind, string id)
    {
        var vertex = ids.Get(kind, id, field: "id");
        if (kind == Kind.Group)
        {
            while (network.LinksOf(vertex) is [.., var member])
            {
                network.Set(member.Other, network.SettingsOf(member.Other) with { Group = Vertex.Hub });
            }
        }
        else
        {
            wishlist.Clear();
            GrantWishlist(vertex);
        }

        network.Set(vertex, Settings.Absent);
        network.Details.Put(vertex, Details.Empty);
        ids.NoteDeleted(vertex);
    }

    // Touches only the edges that differ. It removes from the back and adds in order, so a long list is not shifted.
    private void GrantWishlist(int vertex)
    {
        present.Release();
        present.AddRange(network.LinksOf(vertex));
        for (var index = present.Count - 1; index >= 0; index--)
        {
            var (other, state) = (present[index].Other, present[index].State);
            var wanted = wishlist.StateFor(other);
            if (state.IsHeld)
            {
                present[index] = new Link(state.Flipped, other);
            }

            if (wanted != present[index].State)
            {
                Restate(vertex, other, state, EdgeState.None);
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
                Restate(vertex, link.Other, EdgeState.None, link.State);
            }
        }
    }

    private void Restate(int vertex, int other, EdgeState from, EdgeState to)
    {
        var (applicant, post) = network[vertex].Kind == Kind.Applicant ? (vertex, other) : (other, vertex);
        network.Restate(applicant, post, from, to);
    }
}
