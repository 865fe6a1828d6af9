using System.Collections.Immutable;
using Google.OrTools.Graph;
using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>A rank-maximal or min-cost market without pins or minimums, as a problem for OR-Tools' min-cost flow.</summary>
internal sealed class OrToolsFlow : IDisposable
{
    private const int Source = 0;
    private const int Sink = 1;

    private readonly MinCostFlow flow = new();
    private readonly Pair[] edges;
    private readonly bool isRankMaximal;

    public OrToolsFlow(MarketDocument market)
    {
        var vertices = 2;
        var groups = market.Groups.ToDictionary(group => group.Id, _ => vertices++);
        var posts = MarketModel.PostsOf(market).ToDictionary(post => post.Id, _ => vertices++);
        var applicants = market.Applicants.ToDictionary(applicant => applicant.Id, _ => vertices++);
        edges = [.. MarketModel.EdgesOf(market)];
        isRankMaximal = market.Objective == Objective.RankMaximal;
        var worst = edges.Max(edge => edge.Rank) ?? 1;
        if (isRankMaximal ? worst > 32 : market.Objective != Objective.MinCost)
        {
            throw new NotSupportedException("This market's weights do not fit OR-Tools' 64-bit costs.");
        }

        // The pairs come first, so that an arc's number is its edge's.
        foreach (var edge in edges)
        {
            var rank = edge.Rank ?? 0;
            flow.AddArcWithCapacityAndUnitCost(
                applicants[edge.Applicant], posts[edge.Post], 1, isRankMaximal ? 1 - (1L << (worst - rank + 1)) : rank);
        }

        foreach (var applicant in market.Applicants)
        {
            flow.AddArcWithCapacityAndUnitCost(Source, applicants[applicant.Id], applicant.Capacity, 0);
        }

        foreach (var post in MarketModel.PostsOf(market))
        {
            flow.AddArcWithCapacityAndUnitCost(posts[post.Id], post.Group is null ? Sink : groups[post.Group], post.Capacity, 0);
        }

        foreach (var group in market.Groups)
        {
            flow.AddArcWithCapacityAndUnitCost(groups[group.Id], Sink, group.Capacity, 0);
        }

        // Rank-maximal may leave a seat empty at no cost; min-cost must fill all that it can.
        var seats = market.Applicants.Sum(applicant => (long)applicant.Capacity);
        flow.AddArcWithCapacityAndUnitCost(Source, Sink, isRankMaximal ? seats : 0, 0);
        flow.SetNodeSupply(Source, seats);
        flow.SetNodeSupply(Sink, -seats);
    }

    public static ImmutableArray<Pair> Solve(MarketDocument market)
    {
        using var peer = new OrToolsFlow(market);
        peer.Solve();
        return peer.GetPairs();
    }

    public void Solve()
    {
        var status = isRankMaximal ? flow.Solve() : flow.SolveMaxFlowWithMinCost();
        if (status != MinCostFlowBase.Status.OPTIMAL)
        {
            throw new InvalidOperationException($"OR-Tools ended with {status}.");
        }
    }

    public ImmutableArray<Pair> GetPairs() => [.. edges.Where((_, arc) => flow.Flow(arc) > 0)];

    public void Dispose() => flow.Dispose();
}
