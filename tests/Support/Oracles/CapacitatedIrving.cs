namespace Rankmax.Support;

/// <summary>
/// Irving et al. on a flow network, for capacities, groups and pins. Each stage finds a maximum flow over the live arcs,
/// sorts the vertices into those that the source reaches, those that reach the sink and the rest, and freezes each arc
/// between two classes. An edge that freezes empty is deleted; one that freezes full stays in the reduced graph.
/// </summary>
public static class CapacitatedIrving
{
    public static StageHistory Run(MarketDocument market)
    {
        var network = new Network(MarketModel.WithoutPins(market));
        var history = new StageHistory(network.Applicants.Keys, network.Posts.Keys, network.Pairs.Select(edge => edge.Pair));
        var arcs = network.Leaving.SelectMany(leaving => leaving).ToList();
        var undecided = network.Pairs.ToList();
        undecided.ForEach(edge => edge.Arc.SetLive(false));
        var stages = StageHistory.CountStages(market);
        for (var stage = 1; stage <= stages; stage++)
        {
            undecided.FindAll(edge => edge.Pair.Rank == stage).ForEach(edge => edge.Arc.SetLive(true));
            Arc?[] fromSource;
            while ((fromSource = Search(network, Network.Source, arc => arc.IsOpen))[Network.Sink] is not null)
            {
                Network.Augment(fromSource);
            }

            var toSink = Search(network, Network.Sink, arc => arc.Reverse.IsOpen);
            char ClassOf(int vertex) =>
                vertex == Network.Source || fromSource[vertex] is not null ? 'S'
                : vertex == Network.Sink || toSink[vertex] is not null ? 'T'
                : 'U';

            arcs.FindAll(arc => ClassOf(arc.Tail) != ClassOf(arc.Head)).ForEach(arc => arc.SetLive(false));
            foreach (var (pair, arc) in undecided)
            {
                var deleted = pair.Rank > stage
                    ? (ClassOf(arc.Tail), ClassOf(arc.Head)) != ('S', 'T')
                    : !arc.IsLive && !arc.CarriesFlow;
                history.Deletions[pair] = deleted ? stage : null;
            }

            undecided.RemoveAll(edge => history.Deletions[edge.Pair] is not null);
            Record(network.Applicants, history.Applicants, ClassOf, even: 'S');
            Record(network.Posts, history.Posts, ClassOf, even: 'T');
        }

        history.Pairs.AddRange(
            [.. MarketModel.PinsOf(market), .. undecided.Where(edge => edge.Arc.CarriesFlow).Select(edge => edge.Pair)]);
        return history;
    }

    private static void Record(
        Dictionary<string, int> vertices, Dictionary<string, List<Label>> labels, Func<int, char> classOf, char even)
    {
        foreach (var (id, vertex) in vertices)
        {
            labels[id].Add(classOf(vertex) == 'U' ? Label.Unreachable : classOf(vertex) == even ? Label.Even : Label.Odd);
        }
    }

    private static Arc?[] Search(Network network, int start, Func<Arc, bool> canFollow)
    {
        var entries = new Arc?[network.Leaving.Count];
        var queue = new Queue<int>([start]);
        while (queue.TryDequeue(out var vertex))
        {
            foreach (var arc in network.Leaving[vertex])
            {
                if (arc.Head != start && entries[arc.Head] is null && canFollow(arc))
                {
                    entries[arc.Head] = arc;
                    queue.Enqueue(arc.Head);
                }
            }
        }

        return entries;
    }
}
