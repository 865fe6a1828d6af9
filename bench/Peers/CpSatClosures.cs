using Google.OrTools.Sat;
using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>Run or close as a problem for OR-Tools' CP-SAT: the most first choices, with every post closed or at its minimum.</summary>
internal static class CpSatClosures
{
    /// <summary>The most that it finds in so many seconds, on all cores, and whether it proved that.</summary>
    public static (int FirstChoices, bool Proved) Solve(MarketDocument market, double seconds)
    {
        var model = new CpModel();
        var pairs = MarketModel.EdgesOf(market).Select(edge => (Edge: edge, Held: model.NewBoolVar(""))).ToList();
        foreach (var own in pairs.GroupBy(pair => pair.Edge.Applicant))
        {
            model.AddAtMostOne(own.Select(pair => (ILiteral)pair.Held));
        }

        foreach (var post in MarketModel.PostsOf(market))
        {
            var (runs, held) = (model.NewBoolVar(""), pairs.Where(pair => pair.Edge.Post == post.Id).Select(pair => pair.Held).ToList());
            model.Add(LinearExpr.Sum(held) >= post.Minimum * runs);
            model.Add(LinearExpr.Sum(held) <= post.Capacity * runs);
            held.ForEach(one => model.AddImplication(one, runs));
        }

        model.Maximize(LinearExpr.Sum(pairs.Where(pair => pair.Edge.Rank == 1).Select(pair => pair.Held)));
        using var solver = new CpSolver { StringParameters = FormattableString.Invariant($"max_time_in_seconds:{seconds}") };
        var status = solver.Solve(model);
        return (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible ? (int)solver.ObjectiveValue : 0, status == CpSolverStatus.Optimal);
    }
}
