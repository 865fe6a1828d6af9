using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>One version of a market with its details, which answers every <see cref="Question"/>.</summary>
internal sealed class MarketView(Market market, DetailBook details, MarketSummary summary)
{
    private Roster? roster;

    public Market Market => market;

    public DetailBook Details => details;

    public MarketSummary Summary { get; private set; } = summary.Counting(market);

    private Roster Roster => roster ??= new(this);

    /// <summary>Catches up with a write that the market has taken.</summary>
    public void Follow(HistoryEntry entry, bool changedDetails)
    {
        Summary = Summary.After(entry, changedDetails).Counting(market);
        roster = roster?.TryFollow(entry.Changes, entry.Outcome) == true ? roster : null;
    }

    /// <summary>What <see cref="Workers"/> should expect of a question.</summary>
    public long SizeOf(Question question) => question.Effort switch
    {
        Effort.Slight => 0,
        Effort.Trials => long.MaxValue,
        _ => market.Size() + details.Units,
    };

    public Task<Versioned<Untyped>> Answer(Question question, DetailAccess access, IGrainFactory grains)
    {
        return question switch
        {
            GetSummary q => Pack(q, Summary),
            GetDocument q => Pack(q, details.Onto(market.GetDocument(), access)),
            GetAllocation q => Pack(q, market.GetAllocation()),
            GetAllocatedMarket q => Pack(q, new(details.Onto(market.GetDocument(), access), market.GetAllocation())),
            GetStage q => Pack(q, market.Stages.Get(q.Number)),
            GetCertificate q => Pack(q, market.GetCertificate()),
            GetApplicant q => Pack(q, WithPairs(market.FindApplicant(q.Id) ?? throw Absent(ItemKind.Applicant, q.Id), access)),
            GetPost q => Pack(q, WithPairs(market.FindPost(q.Id) ?? throw Absent(ItemKind.Post, q.Id), access)),
            GetGroup q => Pack(q, WithPairs(market.FindGroup(q.Id) ?? throw Absent(ItemKind.Group, q.Id), access)),
            GetPut q => Pack(q, details.Onto(market.FindPut(q.Subject) ?? throw q.Subject.Absent(), access)),
            ListApplicants q => Pack(q, market.ListApplicants(q.Position, q.Limit).Select(one => WithPairs(one, access))),
            ListPosts q => Pack(q, market.ListPosts(q.Position, q.Limit).Select(one => WithPairs(one, access))),
            ListGroups q => Pack(q, market.ListGroups(q.Position, q.Limit).Select(one => WithPairs(one, access))),
            FindDetails q => Pack(q, DetailsOf(q.Kind, q.Ids, access)),
            FindPairs q => Pack(q, [.. q.Applicants.SelectMany(id => market.FindPairs(id))]),
            FindAbsent q => Pack(q, [.. q.Applicants.Where(id => market.FindApplicant(id) is null)]),
            GetPromises q => Pack(q, market.PromisesOf(q.Applicant)),
            ExplainApplicant q => Pack(q, market.ExplainApplicant(q.Id)),
            GetResultOf q => Pack(q, new(market.ExplainApplicant(q.Id), market.PairsOfApplicant(q.Id))),
            ExplainPost q => Pack(q, market.ExplainPost(q.Id)),
            ListExtraSeats q => Pack(q, market.ListExtraSeats(q.Position, q.Limit)),
            GetStandings q => Pack(q, q.Applicant is null ? market.GetStandings() : market.StandingsOf(q.Applicant)),
            TryObjectives q => Pack(q, [.. Enum.GetValues<Objective>().Select(market.AllocationUnder)]),
            GetOverview q => Pack(q, Roster.Overview(access)),
            FindApplicants q => Pack(q, Roster.FindApplicants(q.Search, access)),
            FindPosts q => Pack(q, Roster.FindPosts(q.Search, access)),
            FindGroups q => Pack(q, Roster.FindGroups(q.Search, access)),
            GetDemand q => Pack(q, Roster.DemandFor(q.Post, access)),
            _ => throw new NotSupportedException($"A market cannot answer {question.GetType().Name}."),
        };

        // The question is here for the compiler, which holds the answer to its type.
        async Task<Versioned<Untyped>> Pack<T>(Question<T> _, T answer) =>
            new(market.Version, (await Parcel.Pack(answer, grains)).As<Untyped>());
    }

    public WithPairs<Applicant> WithPairs(Applicant item, DetailAccess access) =>
        new(details.Onto(item, access), market.PairsOfApplicant(item.Id));

    public WithPairs<Post> WithPairs(Post item, DetailAccess access) => new(details.Onto(item, access), market.PairsOfPost(item.Id));

    public WithPairs<Group> WithPairs(Group item, DetailAccess access) =>
        new(details.Onto(item, access), market.PairsOfGroup(item.Id));

    private static RefusedException Absent(ItemKind kind, string id) => new Subject(kind, id).Absent();

    private ImmutableArray<KeyValuePair<string, Details>> DetailsOf(ItemKind kind, IEnumerable<string> ids, DetailAccess access) =>
    [
        .. from id in ids.Distinct()
           let found = details.Find(new(kind, id), access)
           where found is not null
           select KeyValuePair.Create(id, found),
    ];
}
