namespace Rankmax.Frontend;

/// <summary>Adds the published result to what a market says of an applicant. It comes from a copy, and so holds up no write.</summary>
internal sealed class OwnViews(MarketKey market, IGrainFactory grains, Workers workers)
{
    private IHistoryGrain History => grains.GetGrain<IHistoryGrain>(market.ToString());

    public async Task<OwnView> Of(OwnState state) =>
        new(market.Market, state, state.IsSamePerson ? await FindResult(state.Applicant, History.AskPublished) : null);

    /// <summary>
    /// A publish promises everybody their place, so in its version nearly every reason is a promise. What decided is found in the
    /// version before, provided that the applicant had the same places there.
    /// </summary>
    public async Task<OwnView> WithFirstReasons(OwnView view)
    {
        if (view is not { Told: { } told, State.IsShownByPublish: true } || told.Version != view.State.Shown
            || !told.Choices.Any(choice => choice.Reason is ChoiceReason.Promised or ChoiceReason.OwnPromise))
        {
            return view;
        }

        var before = await FindResult(view.State.Applicant, inquiry => History.Ask(inquiry, told.Version - 1));
        return before?.Pairs.ToHashSet().SetEquals(told.Pairs) == true ? view with { Told = told with { Choices = before.Choices } } : view;
    }

    private async Task<OwnResult?> FindResult(string applicant, Func<Inquiry, Task<Reply<Versioned<Untyped>>>> ask)
    {
        var question = new GetResultOf(applicant);
        var reply = question.Typed(await ask(Inquiry.Of(question, DetailAccess.None)));
        if (reply.Refusal?.Kind == RefusalKind.Absent)
        {
            return null;
        }

        var (version, parcel) = reply.OrThrow();
        var (explanation, pairs) = await parcel.Open(grains, workers);
        return new(
            version, pairs, [.. explanation.Choices.Select(one => new OwnChoice(one.Post, one.Rank, one.Status, one.Text) { Reason = one.Reason })]);
    }
}
