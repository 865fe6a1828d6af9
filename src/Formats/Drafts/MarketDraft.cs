namespace Rankmax.Formats.Drafts;

/// <summary>A market as files give it, before a live market fills in what they leave open.</summary>
/// <param name="Rules">The terms of the market as a whole, in a document whose items the drafts replace.</param>
/// <param name="Stated">Which of those the files state, and whether they give choices and list all posts and all groups.</param>
internal sealed record MarketDraft(MarketDocument Rules, Terms Stated)
{
    public ImmutableArray<Draft<Applicant>> Applicants { get; init; } = [];

    public ImmutableArray<Draft<Post>> Posts { get; init; } = [];

    public ImmutableArray<Draft<Group>> Groups { get; init; } = [];

    /// <summary>Whether names are ids, as in JSON, and not what someone typed.</summary>
    public bool ExactNames { get; init; }

    public Terms AllStated => Applicants.Select(applicant => applicant.Stated)
        .Concat(Posts.Select(post => post.Stated))
        .Concat(Groups.Select(group => group.Stated))
        .Aggregate(Stated, (all, terms) => all | terms);

    public bool States(Terms term) => (Stated & term) != 0;

    public MarketDocument RulesOver(MarketDocument live) => Rules with
    {
        Objective = (States(Terms.Objective) ? Rules : live).Objective,
        Unranked = (States(Terms.Unranked) ? Rules : live).Unranked,
        Balance = (States(Terms.Balance) ? Rules : live).Balance,
    };

    /// <summary>The market that the files describe by themselves.</summary>
    public MarketDocument Alone(Notes notes)
    {
        WarnOfUnlimited(Groups, notes);
        return Rules with
        {
            Groups = ImmutableArray.CreateRange(Groups, group => group.Item),
            Posts = States(Terms.Posts) || !Posts.IsEmpty ? ImmutableArray.CreateRange(Posts, post => post.Item) : null,
            Applicants = ImmutableArray.CreateRange(Applicants, applicant => applicant.Item),
        };
    }

    public static void WarnOfUnlimited(IEnumerable<Draft<Group>> groups, Notes notes)
    {
        if (groups.Where(group => group.Stating(Terms.GroupCapacity) is null && group.Item.Capacity == Limits.Capacity)
            .Select(group => group.Item.Id).ToList() is [_, ..] unlimited)
        {
            notes.Warn(
                default,
                $"no capacity is given for the groups {Prose.Quoted(unlimited)}, so they limit nothing. --groups gives them one.");
        }
    }
}
