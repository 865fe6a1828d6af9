namespace Rankmax.Frontend.WebConsole;

/// <summary>A page, or a part of one, about the market in the address.</summary>
public abstract class MarketPart : ConsolePart
{
    protected MarketClient Market => Visit.Market;

    protected string Link(params IEnumerable<object> segments) => Links.Market(Market.Id).Then(segments);
}

/// <summary>
/// A whole page about a market. Its summary is read first, so nothing that it shows is older than the version it follows from.
/// </summary>
public abstract class MarketPage : MarketPart
{
    protected MarketSummary Summary { get; private set; } = null!;

    /// <summary>Whether work that grows with the market should wait until somebody asks for it.</summary>
    protected bool IsLarge => Summary.RankedPairCount > 20_000;

    protected sealed override async Task Load()
    {
        Summary = (await Market.GetSummary()).Value;
        await LoadRest();
    }

    protected virtual Task LoadRest() => Task.CompletedTask;
}
