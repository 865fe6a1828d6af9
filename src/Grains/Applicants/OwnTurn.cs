using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// What one applicant asks and does, within one turn of the market. No answer and no refusal depends on the matching, so none can
/// tell of a result that is not published.
/// </summary>
internal sealed class OwnTurn(MarketKey key, DurableMarket durable, IntakeServices services, string id, StoredLink? link)
{
    private bool isBlank = link?.IsBlank ?? false;

    private MarketView View => durable.View;

    private Applicant Applicant => View.Market.FindApplicant(id)!;

    public static async Task<OwnTurn> OfHolder(MarketKey key, DurableMarket durable, IntakeServices services, string token) =>
        durable.Head.Exists && await services.Links.FindLink(key, token) is { } link && durable.View.Market.FindApplicant(link.Applicant) is not null
            ? new(key, durable, services, link.Applicant, link)
            : throw new RefusedException(LinkToken.Unknown);

    public static async Task<OwnTurn> OfApplicant(MarketKey key, DurableMarket durable, IntakeServices services, string id) =>
        durable.View.Market.FindApplicant(id) is null
            ? throw new Subject(ItemKind.Applicant, id).Absent()
            : new(key, durable, services, id, (await services.Links.ReadLinks(key, [id])).SingleOrDefault());

    public Task<OwnState> Read(bool briefly = false) => StateOf(Applicant, briefly);

    public Task<OwnState> Rank(ImmutableArray<Choice> ranks, WriteTerms terms) =>
        Write(terms, new AnswerMark(link!.Token!, ranks.IsEmpty), async () =>
        {
            Check(ranks, await Read());
            return Applicant with { Ranks = ranks };
        });

    /// <summary>A pin goes too, since nobody can be pinned to a post that they may not hold.</summary>
    public Task<OwnState> Decline(string post, bool wasTold, WriteTerms terms) => Write(terms, null, () => Task.FromResult(
        !View.Summary.Decline ? throw new RefusedException(RefusalKind.DoesNotApply, "the publish does not let anybody give a post up")
        : !wasTold || View.Market.FindPost(post) is null
            ? throw new RefusedException(RefusalKind.Invalid, $"{Ids.Quote(post)} is not a post that you were told", "post")
        : Applicant with { Pinned = Applicant.Pinned.Remove(post), Excluded = Applicant.Excluded.Remove(post).Add(post) }));

    private static void Check(ImmutableArray<Choice> ranks, OwnState state)
    {
        if (state is not { IsCollecting: true, Terms: { } terms })
        {
            throw new RefusedException(RefusalKind.DoesNotApply, "choices are not open");
        }

        var open = state.Posts.Where(post => post.IsOpen).Select(post => post.Id).ToHashSet();
        var problem = ranks.Select(choice => choice.Post).FirstOrDefault(post => !open.Contains(post)) is { } shut
            ? $"{Ids.Quote(shut)} is not a post that is open to you"
            : terms.FindFault(ranks, open.Count) switch
            {
                ListFault.TooShort => $"the list must have at least {terms.LeastAmong(open.Count)} posts, and has {ranks.Length}",
                ListFault.TooLong => $"the list may have at most {terms.Most ?? Limits.Rank} posts, and has {ranks.Length}",
                ListFault.Tied => "no two posts may share a rank",
                ListFault.Gap => "the ranks must run from 1 without gaps",
                _ => null,
            };
        if (problem is not null)
        {
            throw new RefusedException(RefusalKind.Invalid, problem, "ranks");
        }
    }

    private async Task<OwnState> Write(WriteTerms terms, AnswerMark? mark, Func<Task<Applicant>> edit)
    {
        if (terms.Idempotency is { } idempotency && await durable.Recall(idempotency) is not null)
        {
            return await Read() with { IsRepeat = true };
        }

        // The market's version serves as a condition too, as it does for every other write.
        var (edited, tag) = (await edit(), OwnState.TagOf(Applicant.Ranks));
        if (terms.IfExists == false || terms.IfVersion?.Any(one => one == tag || one == durable.Head.Version) == false)
        {
            throw new RefusedException(RefusalKind.Stale, "your list has changed since", "If-Match");
        }

        try
        {
            var write = new ApplyChanges([new PutApplicant(edited)]);
            await durable.Write(write, edited.Ranks.Length, terms with { IfVersion = null, Review = false }, HistoryEntry.AuthorOf(id), mark);
        }
        catch (MarketException refused)
        {
            throw new RefusedException(Refusal.Of(refused) with { ChangeIndex = null });
        }

        isBlank = mark?.IsBlank ?? isBlank;
        return await StateOf(edited);
    }

    private async Task<OwnState> StateOf(Applicant applicant, bool briefly = false)
    {
        var (market, summary, terms) = (View.Market, View.Summary, await services.Links.ReadTerms(key));
        var isSamePerson = summary.Published is { } shown && await services.Links.IsSameSince(key, id, shown);
        var (excluded, isCollecting) = (applicant.Excluded.ToHashSet(), terms?.IsOpenAt(services.Clock.GetUtcNow()) ?? false);
        var posts = briefly && !isCollecting
            ? ImmutableArray.CreateRange(applicant.Ranks, choice => Offer(market.FindPost(choice.Post)!, excluded))
            : await services.Workers.Run(market.PostCount, () => market.AllPosts().Select(post => Offer(post, excluded)).ToImmutableArray());
        return new(
            id, View.Details.Find(new(ItemKind.Applicant, id))?.Name, applicant.Ranks, applicant.Excluded, !applicant.Ranks.IsEmpty || isBlank,
            posts, terms, isCollecting, summary.Published, isSamePerson, summary.Decline)
        {
            IsShownByPublish = summary.Published == summary.Landmarks.Announced,
            Tag = OwnState.TagOf(Applicant.Ranks),
        };
    }

    private OfferedPost Offer(Post post, HashSet<string> excluded)
    {
        var details = View.Details.Find(new(ItemKind.Post, post.Id));
        return new(post.Id, details?.Name, details?.Description, !post.Closed && !excluded.Contains(post.Id));
    }
}
