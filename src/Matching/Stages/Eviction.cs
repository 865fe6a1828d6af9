namespace Rankmax;

/// <summary>Frees the pairs of one grade that are no longer live, or for which the earlier stages left no room.</summary>
internal sealed class Eviction(Network network, Labels labels, Disturbance disturbance)
{
    /// <summary>Returns false if the effort passes the limit first.</summary>
    public bool TryEvict(int stage, long effortLimit)
    {
        foreach (var (vertex, _) in disturbance.Relabelled)
        {
            var kind = network[vertex].Kind;
            if (kind != Kind.Group && labels.Leaves(vertex, Labels.OpenSide(kind)) < stage)
            {
                Evict(vertex, stage, int.MaxValue, effortLimit);
            }
        }

        foreach (var vertex in disturbance.Vertices)
        {
            if (network[vertex].Held <= network[vertex].Room)
            {
                continue;
            }

            var surplus = network.Loads.At(vertex, stage) - network[vertex].Room;
            if (network[vertex].Kind != Kind.Group)
            {
                Evict(vertex, stage, surplus, effortLimit);
                continue;
            }

            for (var member = 0; surplus > 0 && member < network[vertex].Links.Count; member++)
            {
                surplus -= Evict(network.LinksOf(vertex)[member].Other, stage, surplus, effortLimit);
            }
        }

        return network.Effort <= effortLimit;
    }

    private int Evict(int vertex, int grade, int most, long effortLimit)
    {
        var evicted = 0;
        while (evicted < most && network.Effort <= effortLimit
            && network.HeldLinksOf(vertex)[..network.Loads.At(vertex, grade)] is [.., var worst] && worst.Grade == grade)
        {
            network.Meter.ArcsRead++;
            network.Flip(vertex, worst);
            evicted++;
        }

        return evicted;
    }
}
