namespace Rankmax.Frontend;

/// <summary>Adds the published result to what a market says of an applicant. It comes from a copy, and so holds up no write.</summary>
internal sealed class OwnViews(MarketKey market, IGrainFactory grains, Workers workers)
{
    /// <summary>With the reasons of the published version.</summary>
    public async Task<OwnView> Of(OwnState state) =>
        new(market.Market, state, state.IsSamePerson ? await FindResult(state.Applicant) : null);

    /// <summary>With the reasons that decided, and with the name of every post that the result mentions.</summary>
    public async Task<OwnView> ForPage(OwnState state)
    {
        if (!state.IsSamePerson || (await FindFirstResult(state) ?? await FindResult(state.Applicant)) is not { } told)
        {
            return new(market.Market, state, null);
        }

        var unlisted = told.Pairs.Select(pair => pair.Post).Union(told.Choices.Select(choice => choice.Post))
            .Except(state.Posts.Select(post => post.Id)).ToList();
        var details = unlisted.Count == 0 ? null : await Ask(new FindDetails(ItemKind.Post, [.. unlisted]));
        var named = (details?.Value ?? []).Select(post => new OfferedPost(post.Key, post.Value.Name, post.Value.Description, IsOpen: false));
        return new(market.Market, state with { Posts = [.. state.Posts, .. named] }, told);
    }

    /// <summary>
    /// A publish promises everybody their post, so in its version nearly every reason is a promise. What decided is found in the
    /// version before, provided that the applicant had the same posts there, and the publish did not end the promises.
    /// </summary>
    private async Task<OwnResult?> FindFirstResult(OwnState state) =>
        state.IsShownByPublish
        && await Ask(new GetApplicant(state.Applicant)) is { Version: var version, Value.Pairs: var pairs } && version == state.Shown
        && await FindResult(state.Applicant, version - 1) is { } before && before.Pairs.ToHashSet().SetEquals(pairs)
        && (!before.Choices.Any(choice => choice.Reason is ChoiceReason.Promised or ChoiceReason.OwnPromise)
            || await Ask(new GetSummary()) is { Value.Protect: not Protect.None })
            ? new(version, pairs, before.Choices)
            : null;

    private async Task<OwnResult?> FindResult(string applicant, long? version = null) =>
        await Ask(new GetResultOf(applicant), version) is { Value: var (explanation, pairs) } found
            ? new(
                found.Version,
                pairs,
                [.. explanation.Choices.Select(one => new OwnChoice(one.Post, one.Rank, one.Status, one.Text) { Reason = one.Reason })])
            : null;

    /// <summary>Asks the published version, unless another is given. Null if the applicant was not in it.</summary>
    private async Task<AtVersion<T>?> Ask<T>(Question<T> question, long? version = null)
    {
        var (history, inquiry) = (grains.GetGrain<IHistoryGrain>(market.ToString()), Inquiry.Of(question, DetailAccess.PostsAndGroups));
        var reply = question.Typed(await (version is { } earlier ? history.Ask(inquiry, earlier) : history.AskPublished(inquiry)));
        return reply.Refusal?.Kind == RefusalKind.Absent
            ? null
            : new(reply.OrThrow().Version, await reply.OrThrow().Parcel.Open(grains, workers));
    }
}
