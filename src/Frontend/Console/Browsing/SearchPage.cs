namespace Rankmax.Frontend.WebConsole;

/// <summary>A page whose address holds a search, so that it can be shared and come back to.</summary>
public abstract class SearchPage : MarketPage
{
    protected Search Search => Pager.PageOf(Visit) with
    {
        Text = Visit.Text("q").Trim(),
        Only = Enum.GetValues<Only>().FirstOrDefault(only => only.ToString() == Visit.Text("only")),
        Rank = Visit.Number("rank") is { } rank ? (int)Math.Clamp(rank, 1, Limits.Rank) : null,
    };

    /// <summary>The address of this search's first page.</summary>
    protected string SearchLink(string list) =>
        Link(list).With("q", Search.Text).With("only", Visit.Text("only")).With("rank", Search.Rank).With("version", Visit.Text("version"));
}
