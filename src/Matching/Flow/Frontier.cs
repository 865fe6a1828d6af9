namespace Rankmax;

/// <summary>Dijkstra's queue. Most arcs cost nothing, so vertices at the current distance bypass the heap.</summary>
internal sealed class Frontier(IComparer<long>? order = null)
{
    private readonly Queue<int> near = new();
    private readonly PriorityQueue<int, long> far = new(order);

    /// <summary>The distance of the vertex that was taken last.</summary>
    public long Distance { get; private set; }

    /// <summary>The distance of the vertex that will be taken next.</summary>
    public long Next => near.Count > 0 ? Distance : far.TryPeek(out _, out var distance) ? distance : Metric.Unreachable;

    public void Clear()
    {
        near.Clear();
        far.Clear();
        Distance = 0;
    }

    public void Add(int vertex, long distance)
    {
        if (distance == Distance)
        {
            near.Enqueue(vertex);
        }
        else
        {
            far.Enqueue(vertex, distance);
        }
    }

    /// <summary>Takes a nearest vertex. One that was added at several distances comes out at each.</summary>
    public bool TryTake(out int vertex)
    {
        if (near.TryDequeue(out vertex))
        {
            return true;
        }

        if (!far.TryDequeue(out vertex, out var distance))
        {
            return false;
        }

        Distance = distance;
        return true;
    }
}
