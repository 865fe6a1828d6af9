using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Says what a write that was only tried would mean for people.</summary>
internal sealed class Reviewer(WritePlan plan, DetailAccess access)
{
    private const int MostEditsOfEachSort = 200;

    private readonly Market market = plan.View.Market;

    public Review Review(Outcome outcome)
    {
        if (plan.IsNew)
        {
            return new([], new(market.ApplicantCount + market.PostCount + market.GroupCount, 0, 0, []));
        }

        var edits = Edits.Of(market, plan.Changes).ToList();
        var edited = edits.Where(edit => edit.Subject is not null).ToDictionary(edit => edit.Subject!.Value);
        var detailsAlone = plan.Details.Keys.Where(subject => !edited.ContainsKey(subject) && DetailBook.Allows(access, subject.Kind))
            .Select(market.FindPut).OfType<Change>().Select(put => new Edit(put, put));
        var (added, removed) = (outcome.Added.ToLookup(pair => pair.Applicant), outcome.Removed.ToLookup(pair => pair.Applicant));
        var moves = removed.Select(pairs => pairs.Key).Union(added.Select(pairs => pairs.Key))
            .Select(id => Judge(id, added[id], removed[id], edited.GetValueOrDefault(new(ItemKind.Applicant, id))));
        return new(
            [.. moves.OrderBy(move => move.LostPromises.IsEmpty).ThenBy(move => move.Verdict)],
            edits.Concat(detailsAlone).Select(WithDetails).ToList(MostEditsOfEachSort));
    }

    /// <summary>Any ranked post is better than an unranked one.</summary>
    private static int RankOf(Applicant applicant, string post) =>
        applicant.Ranks.Where(choice => choice.Post == post).Select(choice => choice.Rank).DefaultIfEmpty(int.MaxValue).First();

    private static Verdict Compare(Applicant applicant, ImmutableArray<Pair> before, ImmutableArray<Pair> after)
    {
        var (was, now) = (Ranks(before), Ranks(after));
        return now.Count < was.Count || was.Zip(now).Any(ranks => ranks.Second > ranks.First) ? Verdict.Worse
            : was.SequenceEqual(now) ? Verdict.Level
            : Verdict.Better;

        List<int> Ranks(ImmutableArray<Pair> pairs) => [.. pairs.Select(pair => RankOf(applicant, pair.Post)).Order()];
    }

    // Somebody whose list the write changes is judged by the new list, since that is what they want now.
    private ReviewedMove Judge(string id, IEnumerable<Pair> added, IEnumerable<Pair> removed, Edit? edit)
    {
        var (present, before) = (market.FindApplicant(id), market.FindPairs(id));
        ImmutableArray<Pair> after = [.. before.ExceptBy(removed.Select(pair => pair.Post), pair => pair.Post), .. added];
        if ((edit is null ? present : (edit.After as PutApplicant)?.Applicant) is not { } applicant)
        {
            return new(id, before, after, Verdict.Withdrawn, []);
        }

        // A post's own edit may have put it on their list.
        var gained = added.Where(pair => pair.Rank is not null).Select(pair => new Choice(pair.Post, pair.Rank!.Value));
        applicant = applicant with { Ranks = [.. gained, .. applicant.Ranks] };
        var promised = present is null || market.Protect == Protect.None ? [] : market.PromisesOf(id);
        var lost = promised.Select(promise => promise.Post)
            .Where(post => Honours(present!, before, post) && !Honours(applicant, after, post));
        return new(id, before, after, Compare(applicant, before, after), [.. lost]);
    }

    private bool Honours(Applicant applicant, ImmutableArray<Pair> pairs, string promised) => pairs.Any(pair => pair.Post == promised
        || (market.Protect == Protect.NoWorse && applicant.Capacity == 1 && RankOf(applicant, pair.Post) < RankOf(applicant, promised)));

    private Edit WithDetails(Edit edit)
    {
        if (edit.Subject is not { } subject || !DetailBook.Allows(access, subject.Kind))
        {
            return edit;
        }

        var old = plan.View.Details.Find(subject);
        var now = plan.Details.GetValueOrDefault(subject) ?? old;
        return new(
            edit.Before is null ? null : DetailBook.Attach(edit.Before, old),
            edit.After is null ? null : DetailBook.Attach(edit.After, now is { Count: > 0 } ? now : null));
    }
}
