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

    public Task<OwnView> Read() => InTurn(isWrite: false, () => View(Grain.GetOwn(token), views.Of));

    public Task<OwnView> ReadForPage() => InTurn(isWrite: false, () => View(Grain.GetOwnBriefly(token), views.ForPage));

    public Task<OwnView> Rank(ImmutableArray<Choice> ranks, WriteTerms terms) =>
        InTurn(isWrite: true, async () => await View(Grain.RankOwn(token, await Parcel.Pack(ranks, grains), Apart(terms)), views.Of));

    public Task<OwnView> Decline(string post, WriteTerms terms) => InTurn(isWrite: true, async () =>
    {
        var wasTold = (await View(Grain.GetOwnBriefly(token), views.Of)).Told?.Pairs.Any(pair => pair.Post == post) ?? false;
        return await View(Grain.DeclineOwn(token, post, wasTold, Apart(terms)), views.Of);
    });

    /// <summary>A link's idempotency keys are its own, so nobody can use up or probe another's.</summary>
    private WriteTerms Apart(WriteTerms terms) =>
        terms.Idempotency is { } idempotency ? terms with { Idempotency = idempotency with { Key = $"{token}\n{idempotency.Key}" } } : terms;

    private async Task<OwnView> InTurn(bool isWrite, Func<Task<OwnView>> work)
    {
        using var turn = await turns.Take(new(token, market, isWrite), left);
        return await work();
    }

    private async Task<OwnView> View(Task<Reply<Versioned<OwnState>>> call, Func<OwnState, Task<OwnView>> addResult)
    {
        var view = await addResult(await (await call).OrThrow().Parcel.Open(grains, workers));
        if (view.Told is { } told && told.Version != view.State.Shown)
        {
            // A publish came between the two questions, and by then the id might have been somebody else's.
            (await Grain.GetOwnBriefly(token)).OrThrow();
        }

        return view;
    }
}
