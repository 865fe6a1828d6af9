using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>Checks a document and builds its network, with nothing held and a plain grading.</summary>
internal sealed class DocumentLoader
{
    private readonly VertexIds ids = new();
    private readonly Network network;

    // The list that is being read, and the row in it, for a refusal to name.
    private string field = "";
    private int row;

    private DocumentLoader() => network = ids.Network;

    public static VertexIds Load(MarketDocument document)
    {
        ArgumentNullException.ThrowIfNull(document);
        var loader = new DocumentLoader();
        var (network, ids) = (loader.network, loader.ids);
        network.Policy = new Policy(
            Checks.Checked(document.Objective),
            Checks.Checked(document.Unranked, "unranked"),
            Checks.Checked(document.Balance, "balance"),
            Checks.Checked(document.Protect ?? Protect.None, "protect"));
        loader.Reserve(document);
        try
        {
            loader.AddGroups(document.Groups.AsSpan());
            loader.AddPosts(document.Posts.GetValueOrDefault().AsSpan());
            loader.AddImpliedPosts(document.Posts is null ? document.Applicants.AsSpan() : []);
            loader.AddApplicants(document.Applicants);
        }
        catch (MarketException refusal) when (refusal.Error != MarketError.TooLarge)
        {
            throw new MarketException(refusal.Error, $"{loader.field}[{loader.row}].{refusal.Field}", refusal.Reason);
        }

        Checks.CheckCounts(network);
        for (var vertex = 0; vertex < network.Extent && network.Loads.Pairs > 0; vertex++)
        {
            Checks.CheckPins(network, ids, vertex);
        }

        var review = new PromiseReview(network, ids);
        review.Replace(document.Promised ?? []);
        review.ReviewAll();
        return ids;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reserve(MarketDocument document)
    {
        var applicants = document.Applicants.AsSpan();
        var (posts, groups) = (document.Posts.GetValueOrDefault().AsSpan().Length, document.Groups.AsSpan().Length);
        var edges = 0L;
        foreach (var applicant in applicants)
        {
            edges += applicant?.Ranks.AsSpan().Length ?? 0;
        }

        Checks.CheckCounts(applicants.Length, posts, groups, edges);
        ids.Reserve(applicants.Length, posts, groups);
        var vertices = applicants.Length + posts + groups;
        network.Reserve(vertices, Network.LinkSpaceFor(edges, vertices));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddGroups(ReadOnlySpan<Group> groups)
    {
        for ((field, row) = ("groups", 0); row < groups.Length; row++)
        {
            Add(Kind.Group, Checks.SettingsOf(groups[row]), groups[row].Id, groups[row].Details);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPosts(ReadOnlySpan<Post> posts)
    {
        for ((field, row) = ("posts", 0); row < posts.Length; row++)
        {
            if (row + Cache.Lookahead < posts.Length && posts[row + Cache.Lookahead]?.Group is { } group)
            {
                Cache.Fetch(in group.GetPinnableReference());
            }

            Add(Kind.Post, Checks.SettingsOf(posts[row], ids), posts[row].Id, posts[row].Details);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddImpliedPosts(ReadOnlySpan<Applicant?> applicants)
    {
        var added = new PostMemo();
        for ((field, row) = ("applicants", 0); row < applicants.Length; row++)
        {
            if (applicants[row] is not { } applicant)
            {
                continue;
            }

            foreach (var choice in applicant.Ranks.AsSpan())
            {
                if (added.Recall(choice) == 0)
                {
                    AddImpliedPost(choice.Post, "ranks");
                    added.Note(choice, 1);
                }
            }

            foreach (var post in applicant.Pinned.AsSpan())
            {
                AddImpliedPost(post, "pinned");
            }

            foreach (var post in applicant.Excluded.AsSpan())
            {
                AddImpliedPost(post, "excluded");
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddImpliedPost(string id, string list)
    {
        if (ids.Find(Kind.Post, id) == VertexIds.Unknown)
        {
            Checks.CheckId(id, list);
            Add(Kind.Post, new Settings(true, 1), id, details: null);
            Checks.CheckCounts(network);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddApplicants(ImmutableArray<Applicant> applicants)
    {
        if (network.Policy.Unranked == Unranked.Last)
        {
            Checks.CheckCounts(0, 0, 0, (long)applicants.Length * network.CountOf(Kind.Post));
            network.Reserve(0, Network.LinkSpaceFor((long)applicants.Length * network.CountOf(Kind.Post), 0));
        }

        var (wishlist, ranked) = (new Wishlist(network, ids), new RankedPosts(applicants, ids.IndexOf(Kind.Post)));
        for ((field, row) = ("applicants", 0); row < applicants.Length; row++)
        {
            var vertex = Add(Kind.Applicant, Checks.SettingsOf(applicants[row]), applicants[row].Id, applicants[row].Details);
            wishlist.Read(applicants[row], ranked.Of(row));
            network.LoadLinks(vertex, wishlist.Links);
            Checks.CheckPins(network, ids, vertex);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Add(Kind kind, Settings settings, string id, Details? details)
    {
        if (!ids.TryLoad(kind, id, out var vertex))
        {
            throw Checks.Invalid("id", $"{VertexIds.Word(kind)} {Ids.Quote(id)} is repeated");
        }

        network.Set(vertex, settings);
        network.Details.Put(vertex, details);
        return vertex;
    }
}
