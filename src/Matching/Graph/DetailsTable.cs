namespace Rankmax;

/// <summary>The details of the vertices that have any. It logs its changes for a rollback.</summary>
internal sealed class DetailsTable(UndoLog writes)
{
    private readonly Dictionary<int, Details> byVertex = [];
    private List<(int Vertex, Details Before)> log = [];

    public int Count => byVertex.Count;

    public Details? this[int vertex] => byVertex.Count == 0 ? null : byVertex.GetValueOrDefault(vertex);

    /// <summary>Null leaves them as they are, and an empty set clears them.</summary>
    public void Put(int vertex, Details? details)
    {
        if (details is null || (details.Count == 0 && this[vertex] is null))
        {
            return;
        }

        if (writes.Recording)
        {
            log.Add((vertex, this[vertex] ?? Details.Empty));
        }

        byVertex.Remove(vertex);
        if (details.Count > 0)
        {
            byVertex.Add(vertex, details);
        }
    }

    public void Commit() => log = log.Count == 0 ? log : [];

    /// <summary>The write must have stopped recording.</summary>
    public void Rollback()
    {
        for (var index = log.Count - 1; index >= 0; index--)
        {
            Put(log[index].Vertex, log[index].Before);
        }
    }
}
