namespace Rankmax.Formats.Drafts;

/// <summary>Lays a draft over a live market. The market keeps its spelling of a name, and all that the draft leaves open.</summary>
internal sealed class Merge(MarketDraft draft, MarketDocument live, Notes notes, bool warnOfLosses)
{
    private const int MostNewPostsNamed = 20;

    public MarketDocument ToDocument()
    {
        var livePosts = live.Posts ??
        [
            .. live.Applicants.SelectMany(a => a.Ranks.Select(c => c.Post).Concat(a.Pinned).Concat(a.Excluded))
                .Distinct().Select(id => new Post(id))
        ];
        var oldGroups = Match(draft.Groups.Select(group => group.Item.Id), live.Groups, group => group.Id, "group");
        var oldPosts = Match(draft.Posts.Select(post => post.Item.Id), livePosts, post => post.Id, "post");
        var oldApplicants = Match(draft.Applicants.Select(a => a.Item.Id), live.Applicants, applicant => applicant.Id, "applicant");

        var groups = Combine(
            draft.Groups.Select(g => g.Over(oldGroups.GetValueOrDefault(g.Item.Id))),
            draft.States(Terms.Groups) ? [] : live.Groups,
            g => g.Id);
        var groupIds = groups.Select(group => group.Id).ToHashSet();
        var lostGroups = live.Groups.Select(group => group.Id).Where(id => !groupIds.Contains(id)).ToHashSet();
        var stated = draft.Posts.Select(post =>
            (oldGroups.GetValueOrDefault(post.Item.Group ?? "") is { } old ? post with { Item = post.Item with { Group = old.Id } } : post)
            .Over(oldPosts.GetValueOrDefault(post.Item.Id)));
        var posts = Combine(stated, draft.States(Terms.Posts) ? [] : livePosts, post => post.Id)
            .Select(post => post.Group is not null && lostGroups.Contains(post.Group) ? post with { Group = null } : post)
            .ToImmutableArray();

        var postIds = posts.Select(post => post.Id).ToHashSet();
        var respelt =
            oldPosts.Where(match => match.Key != match.Value.Id).ToDictionary(match => match.Key, match => match.Value.Id);
        var applicants = ImmutableArray.CreateRange(draft.Applicants, one =>
            Lay(one with { Item = Respell(one.Item, respelt) }, Within(postIds, oldApplicants.GetValueOrDefault(one.Item.Id))));

        MarketDraft.WarnOfUnlimited(draft.Groups.Where(group => !oldGroups.ContainsKey(group.Item.Id)), notes);
        WarnOfNewPosts(oldPosts, livePosts);
        WarnOfLosses("post", livePosts.Select(post => post.Id).Where(id => !postIds.Contains(id)));
        WarnOfLosses("group", lostGroups);
        WarnOfLosses("applicant", live.Applicants.Select(a => a.Id).Except(oldApplicants.Values.Select(a => a.Id)));
        return draft.RulesOver(live) with { Groups = groups, Posts = posts, Applicants = applicants };
    }

    private static ImmutableArray<T> Combine<T>(IEnumerable<T> stated, ImmutableArray<T> kept, Func<T, string> idOf)
    {
        var all = stated.ToList();
        var ids = all.Select(idOf).ToHashSet();
        return [.. all, .. kept.Where(old => !ids.Contains(idOf(old)))];
    }

    private static Applicant Respell(Applicant one, Dictionary<string, string> respelt) => respelt.Count == 0 ? one : one with
    {
        Ranks = [.. one.Ranks.Select(choice => choice with { Post = respelt.GetValueOrDefault(choice.Post, choice.Post) })],
        Pinned = [.. one.Pinned.Select(post => respelt.GetValueOrDefault(post, post))],
        Excluded = [.. one.Excluded.Select(post => respelt.GetValueOrDefault(post, post))],
    };

    /// <summary>A post that the import deletes takes along whatever would be kept of it.</summary>
    private Applicant? Within(HashSet<string> posts, Applicant? old) =>
        old is null || (old.Pinned.IsEmpty && old.Excluded.IsEmpty && draft.States(Terms.Ranks)) ? old : old with
        {
            Ranks = old.Ranks.RemoveAll(choice => !posts.Contains(choice.Post)),
            Pinned = old.Pinned.RemoveAll(post => !posts.Contains(post)),
            Excluded = old.Excluded.RemoveAll(post => !posts.Contains(post)),
        };

    private Applicant Lay(Draft<Applicant> stated, Applicant? old)
    {
        var laid = stated.Over(old);
        if (stated.Stating(Terms.Pinned) is null && stated.Stating(Terms.Excluded) is not null
            && laid.Pinned.Intersect(laid.Excluded).ToList() is [_, ..] pinned)
        {
            notes.Warn(default, $"{Ids.Quote(laid.Id)} stays pinned to {Prose.Quoted(pinned)}, so that exclusion is not read");
            laid = laid with { Excluded = laid.Excluded.RemoveAll(pinned.Contains) };
        }

        return draft.States(Terms.Ranks) || old is null ? laid : laid with { Ranks = old.Ranks };
    }

    /// <summary>Finds what each name stands for in the market. An exact match goes before one in another spelling.</summary>
    private Dictionary<string, T> Match<T>(IEnumerable<string> names, ImmutableArray<T> olds, Func<T, string> idOf, string noun)
    {
        var unclaimed = olds.ToDictionary(idOf);
        var matches = new Dictionary<string, T>();
        var inexact = names.Where(name => !(unclaimed.Remove(name, out var old) && matches.TryAdd(name, old))).ToList();
        if (draft.ExactNames || inexact.Count == 0)
        {
            return matches;
        }

        var byKey = unclaimed.Values.ToLookup(old => Spelling.Fold(idOf(old)));
        foreach (var name in inexact)
        {
            var alike = byKey[Spelling.Fold(name)].Take(9).ToList();
            if (alike.Count > 1)
            {
                notes.Error(
                    default,
                    $"the {noun} {Ids.Quote(name)} could be any of the market's {Prose.Quoted(alike.Select(idOf))}. Spell it as one of them.");
            }
            else if (alike.Count == 1 && unclaimed.Remove(idOf(alike[0])))
            {
                matches[name] = alike[0];
            }
        }

        return matches;
    }

    private void WarnOfNewPosts(Dictionary<string, Post> oldPosts, ImmutableArray<Post> livePosts)
    {
        var added = draft.States(Terms.Posts) || livePosts.IsEmpty
            ? []
            : draft.Posts.Select(post => post.Item).Where(post => !oldPosts.ContainsKey(post.Id)).ToList();
        foreach (var post in added.Take(MostNewPostsNamed))
        {
            var nearest = Spelling.Nearest(post.Id, livePosts.Select(p => p.Id))!;
            notes.Warn(
                default,
                $"the market has no post {Ids.Quote(post.Id)}, so it is added{Spelling.Offer(post.Id, nearest)}",
                draft.ExactNames ? null : new(post.Id, nearest));
        }

        if (added.Count > MostNewPostsNamed)
        {
            notes.Warn(default, $"{Prose.Number(added.Count - MostNewPostsNamed)} more posts are added");
        }
    }

    private void WarnOfLosses(string noun, IEnumerable<string> ids)
    {
        if (warnOfLosses && ids.ToList() is { Count: > 0 } lost)
        {
            notes.Warn(
                default, $"the import deletes {Prose.Count(lost.Count, noun)} that it does not list: {Prose.Quoted(lost)}");
        }
    }
}
