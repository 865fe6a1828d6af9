using Engine = Rankmax.Grains.Interfaces.EngineShapes;

namespace Rankmax.Grains.Interfaces;

/// <summary>The layouts of what is read for browsing. They cross grain calls, and are never stored.</summary>
internal static class BrowsingShapes
{
    public static readonly Shape<PostDemand> Demand = new(
        (w, x) => w.One(Engine.Post, x.Post).Int(x.Filled).Int(x.FirstChoices),
        r => new(r.One(Engine.Post), r.Int(), r.Int()));

    public static readonly Shape<Found<PostDemand>> Posts = FoundOf(Demand);

    public static Shape<Found<T>> FoundOf<T>(Shape<T> item) =>
        new((w, x) => w.Int(x.Total).Many(item, x.Items), r => new(r.Int(), r.Many(item)));

    public static Shape<Overview> OverviewOf(Shape<MarketSummary> summary, Shape<Found<WithPairs<Applicant>>> applicants) => new(
        (w, x) =>
            w.One(summary, x.Summary).Long(x.Seats).One(applicants, x.LeftOut).One(Posts, x.Demand).One(Posts, x.BelowMinimum),
        r => new(r.One(summary), r.Long(), r.One(applicants), r.One(Posts), r.One(Posts)));

    public static Shape<Brief> BriefOf(Shape<HistoryEntry> entry) =>
        new((w, x) => w.One(entry, x.Entry).Int(x.ChangeCount).Int(x.Moved), r => new(r.One(entry), r.Int(), r.Int()));
}
