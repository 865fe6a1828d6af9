namespace Rankmax;

/// <summary>Checks a document and builds its network, with nothing held and the posts' links suspended.</summary>
internal sealed class DocumentLoader
{
    private readonly Network network;
    private readonly Names names;

    private DocumentLoader(Network network, Names names) => (this.network, this.names) = (network, names);

    public static void Load(MarketDocument document, Network network, Names names)
    {
        ArgumentNullException.ThrowIfNull(document);
        Rules.Checked(document.Objective);
        var loader = new DocumentLoader(network, names);
        loader.Reserve(document);
        ForEach(document.Groups.AsSpan(), "groups", group => loader.Add(Kind.Group, Rules.TermsOf(group), group.Id));
        if (document.Posts is { } posts)
        {
            ForEach(posts.AsSpan(), "posts", post => loader.Add(Kind.Post, Rules.TermsOf(post, names), post.Id));
        }
        else
        {
            ForEach(document.Applicants.AsSpan(), "applicants", loader.AddPostsOf);
        }

        var wishlist = new Wishlist(network, names);
        ForEach(document.Applicants.AsSpan(), "applicants", applicant =>
        {
            var vertex = loader.Add(Kind.Applicant, Rules.TermsOf(applicant), applicant.Id);
            wishlist.Read(applicant);
            network.LoadLinks(vertex, wishlist.Links);
            Rules.CheckPins(network, names, vertex);
        });

        Rules.CheckCounts(network);
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            Rules.CheckPins(network, names, vertex);
        }

        names.Sweep();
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

        Rules.CheckCounts(applicants.Length, posts, groups, edges);
        names.Reserve(Kind.Applicant, applicants.Length);
        names.Reserve(Kind.Post, posts);
        names.Reserve(Kind.Group, groups);
        var vertices = applicants.Length + posts + groups;
        network.Reserve(vertices, Network.LinkSpaceFor(edges, vertices));
    }

    private int Add(Kind kind, Terms terms, string id)
    {
        var vertex = names.FindOrOpen(kind, id);
        if (network[vertex].Exists)
        {
            throw Rules.Invalid("id", $"{Names.Word(kind)} {Ids.Quote(id)} is repeated");
        }

        network.SetTerms(vertex, terms);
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
    }

    private void AddImpliedPost(string id, string field)
    {
        if (names.Find(Kind.Post, id) == Names.Unknown)
        {
            Rules.CheckId(id, field);
            Add(Kind.Post, new Terms(true, 1), id);
            Rules.CheckCounts(network);
        }
    }
}
