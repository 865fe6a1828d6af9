namespace Rankmax;

/// <summary>
/// A value for each vertex that some work has touched. An untouched vertex has the default, and costs four bytes.
/// </summary>
internal sealed class VertexMap<T>
    where T : unmanaged
{
    // One more than the position of each vertex's entry.
    private int[] positions = [];

    /// <summary>The touched vertices, in the order of their first touch.</summary>
    public Scratch<(int Vertex, T Value)> Entries { get; } = new();

    public T this[int vertex] => positions[vertex] == 0 ? default : Entries[positions[vertex] - 1].Value;

    public void Fetch(int vertex) => Cache.Fetch(in positions[vertex]);

    /// <summary>A vertex's value, to be changed. The next touch makes the reference stale.</summary>
    public ref T Touch(int vertex)
    {
        if (positions[vertex] == 0)
        {
            Entries.Add((vertex, default));
            positions[vertex] = Entries.Count;
        }

        return ref Entries[positions[vertex] - 1].Value;
    }

    public void Clear()
    {
        foreach (ref var entry in Entries)
        {
            positions[entry.Vertex] = 0;
        }

        Entries.Count = 0;
    }

    /// <summary>Empties the map between writes, and makes room for so many vertices.</summary>
    public void Release(int vertices)
    {
        Clear();
        Entries.Release();
        Growth.Cover(ref positions, vertices);
    }
}
