using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>Checks a document and builds its network, with nothing held and a plain grading.</summary>
internal sealed class DocumentLoader
{
    private readonly Network network;
    private readonly VertexIds ids;

    private DocumentLoader(Network network, VertexIds ids) => (this.network, this.ids) = (network, ids);

    public static void Load(MarketDocument document, Network network, VertexIds ids)
    {
        ArgumentNullException.ThrowIfNull(document);
        network.Policy = new Policy(
            Checks.Checked(document.Objective),
            Checks.Checked(document.Unranked, "unranked"),
            Checks.Checked(document.Balance, "balance"),
            Checks.Checked(document.Protect ?? Protect.None, "protect"));
        var loader = new DocumentLoader(network, ids);
        loader.Reserve(document);
        ForEach(document.Groups.AsSpan(), "groups", group => loader.Add(Kind.Group, Checks.SettingsOf(group), group.Id, group.Details));
        if (document.Posts is { } posts)
        {
            ForEach(posts.AsSpan(), "posts", post => loader.Add(Kind.Post, Checks.SettingsOf(post, ids), post.Id, post.Details));
        }
        else
        {
            ForEach(document.Applicants.AsSpan(), "applicants", loader.AddPostsOf);
        }

        if (document.Unranked == Unranked.Last)
        {
            Checks.CheckCounts(0, 0, 0, (long)document.Applicants.Length * network.CountOf(Kind.Post));
            network.Reserve(0, Network.LinkSpaceFor((long)document.Applicants.Length * network.CountOf(Kind.Post), 0));
        }

        var (wishlist, ranked, row) = (new Wishlist(network, ids), new RankedPosts(document.Applicants, ids.IndexOf(Kind.Post)), 0);
        ForEach(document.Applicants.AsSpan(), "applicants", applicant =>
        {
            var vertex = loader.Add(Kind.Applicant, Checks.SettingsOf(applicant), applicant.Id, applicant.Details);
            wishlist.Read(applicant, ranked[row++]);
            network.LoadLinks(vertex, wishlist.Links);
            Checks.CheckPins(network, ids, vertex);
        });

        Checks.CheckCounts(network);
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            Checks.CheckPins(network, ids, vertex);
        }

        var review = new PromiseReview(network, ids);
        review.Replace(document.Promised ?? []);
        review.ReviewAll();
        ids.Sweep();
    }

    private static void ForEach<T>(ReadOnlySpan<T> items, string field, Action<T> add)
    {
        var index = 0;
        try
        {
            for (; index < items.Length; index++)
            {
                add(items[index]);
            }
        }
        catch (MarketException refusal) when (refusal.Error != MarketError.TooLarge)
        {
            throw new MarketException(refusal.Error, $"{field}[{index}].{refusal.Field}", refusal.Reason);
        }
    }

    private static void ForEach<T>(ReadOnlySpan<T> items, string field, Func<T, int> add) =>
        ForEach(items, field, item => { add(item); });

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
        ids.Reserve(Kind.Applicant, applicants.Length);
        ids.Reserve(Kind.Post, posts);
        ids.Reserve(Kind.Group, groups);
        var vertices = applicants.Length + posts + groups;
        network.Reserve(vertices, Network.LinkSpaceFor(edges, vertices));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Add(Kind kind, Settings settings, string id, Details? details = null)
    {
        var vertex = ids.FindOrOpen(kind, id);
        if (network[vertex].Exists)
        {
            throw Checks.Invalid("id", $"{VertexIds.Word(kind)} {Ids.Quote(id)} is repeated");
        }

        network.Set(vertex, settings);
        network.Details.Put(vertex, details);
        return vertex;
    }

    private void AddPostsOf(Applicant? applicant)
    {
        foreach (var choice in applicant is null ? [] : applicant.Ranks.AsSpan())
        {
            AddImpliedPost(choice.Post, "ranks");
        }

        foreach (var post in applicant is null ? [] : applicant.Pinned.AsSpan())
        {
            AddImpliedPost(post, "pinned");
        }

        foreach (var post in applicant is null ? [] : applicant.Excluded.AsSpan())
        {
            AddImpliedPost(post, "excluded");
        }
    }

    private void AddImpliedPost(string id, string field)
    {
        if (ids.Find(Kind.Post, id) == VertexIds.Unknown)
        {
            Checks.CheckId(id, field);
            Add(Kind.Post, new Settings(true, 1), id);
            Checks.CheckCounts(network);
        }
    }
}
