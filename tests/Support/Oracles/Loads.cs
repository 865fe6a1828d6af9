namespace Rankmax.Support;

public sealed record Load(string Id, int Pairs, int Capacity, int Minimum)
{
    public int Missing => Math.Max(0, Minimum - Pairs);
}

/// <summary>How many pairs each applicant, post and group has. A closed post has no seats and no minimum.</summary>
public sealed class Loads
{
    private readonly ILookup<string, Pair> ofApplicant;

    public Loads(MarketDocument market, IEnumerable<Pair> pairs)
    {
        (ofApplicant, var ofPost, var posts) = (pairs.ToLookup(pair => pair.Applicant), pairs.ToLookup(pair => pair.Post), MarketModel.PostsOf(market));
        var ofGroup = posts.ToLookup(post => post.Group, post => ofPost[post.Id].Count());
        Applicants = [.. market.Applicants.Select(one => new Load(one.Id, OfApplicant(one.Id), one.Capacity, one.Minimum))];
        Posts = [.. posts.Select(post => new Load(post.Id, ofPost[post.Id].Count(), MarketModel.SeatsOf(post), post.Closed ? 0 : post.Minimum))];
        Groups = [.. market.Groups.Select(group => new Load(group.Id, ofGroup[group.Id].Sum(), group.Capacity, group.Minimum))];
    }

    public Load[] Applicants { get; }

    public Load[] Posts { get; }

    public Load[] Groups { get; }

    public int OfApplicant(string id) => ofApplicant[id].Count();
}
