namespace Rankmax.Frontend;

/// <summary>Adds the published result to what a market says of an applicant. It comes from a copy, and so holds up no write.</summary>
internal sealed class OwnViews(MarketKey market, IGrainFactory grains, Workers workers)
{
    public async Task<OwnView> Of(OwnState state) => new(market.Market, state, state.IsSamePerson ? await FindResult(state.Applicant) : null);

    private async Task<OwnResult?> FindResult(string applicant)
    {
        var question = new GetResultOf(applicant);
        var reply = question.Typed(await grains.GetGrain<IHistoryGrain>(market.ToString()).AskPublished(Inquiry.Of(question, DetailAccess.None)));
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
