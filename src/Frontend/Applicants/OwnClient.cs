using System.Collections.Immutable;

namespace Rankmax.Frontend;

/// <summary>All that the holder of a link can do. The market checks the token at each call, so a link that ends stops at once.</summary>
internal sealed class OwnClient(string token, MarketKey market, IGrainFactory grains, Workers workers, OwnTurns turns, CancellationToken left)
{
    private readonly OwnViews views = new(market, grains, workers);

    private IIntakeGrain Grain => grains.GetGrain<IIntakeGrain>(market.ToString());

    /// <summary>Null if no such link was ever made, or it was replaced.</summary>
    public static async Task<OwnClient?> Find(string token, HttpContext context)
    {
        var (services, grains) = (context.RequestServices, context.RequestServices.GetRequiredService<IGrainFactory>());
        var turns = services.GetRequiredService<OwnTurns>();
        return LinkToken.IsWellFormed(token) && await turns.FindMarket(token) is { } market
            ? new(token, MarketKey.Parse(market), grains, services.GetRequiredService<Workers>(), turns, context.RequestAborted)
            : null;
    }

    public Task<OwnView> Read() => InTurn(isWrite: false, () => Grain.GetOwn(token));

    public async Task<OwnView> ReadForPage()
    {
        using var turn = await turns.Take(new(token, market, IsWrite: false), left);
        return await views.WithFirstReasons(await View(Grain.GetOwn(token)));
    }

    public Task<OwnView> Rank(ImmutableArray<Choice> ranks, WriteTerms terms) =>
        InTurn(isWrite: true, async () => await Grain.RankOwn(token, await Parcel.Pack(ranks, grains), Apart(terms)));

    public Task<OwnView> Decline(string post, WriteTerms terms) => InTurn(isWrite: true, async () =>
    {
        var told = (await View(Grain.GetOwn(token))).Told;
        return await Grain.DeclineOwn(token, post, told?.Pairs.Any(pair => pair.Post == post) ?? false, Apart(terms));
    });

    /// <summary>A link's idempotency keys are its own, so nobody can use up or probe another's.</summary>
    private WriteTerms Apart(WriteTerms terms) =>
        terms.Idempotency is { } idempotency ? terms with { Idempotency = idempotency with { Key = $"{token}\n{idempotency.Key}" } } : terms;

    private async Task<OwnView> InTurn(bool isWrite, Func<Task<Reply<Versioned<OwnState>>>> call)
    {
        using var turn = await turns.Take(new(token, market, isWrite), left);
        return await View(call());
    }

    private async Task<OwnView> View(Task<Reply<Versioned<OwnState>>> call)
    {
        var view = await views.Of(await (await call).OrThrow().Parcel.Open(grains, workers));
        if (view.Told is { } told && told.Version != view.State.Shown)
        {
            // A publish came between the two questions, and by then the id might have been somebody else's.
            (await Grain.GetOwn(token)).OrThrow();
        }

        return view;
    }
}
