using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>
/// Turns ids into vertex indexes, and back. A deleted vertex keeps its index until the write ends, so that a batch
/// which adds it again finds the same vertex, and its old pairs.
/// </summary>
internal sealed class VertexIds(Network network)
{
    public const int Unknown = -1;

    private readonly IdIndex?[] indexes = new IdIndex[3];

    // Lowest first, so that the next index depends only on which are in use.
    private readonly PriorityQueue<int, int> unused = new();
    private string?[] byVertex = [];
    private readonly Scratch<int> doubtful = new();

    /// <summary>The id of a vertex that is in use.</summary>
    public string this[int vertex] => byVertex[vertex]!;

    public static string Word(Kind kind) => kind switch
    {
        Kind.Applicant => "applicant",
        Kind.Post => "post",
        _ => "group",
    };

    public void Reserve(Kind kind, int count) => IndexOf(kind).Reserve(count);

    public int Find(Kind kind, string? id) =>
        id is not null && IndexOf(kind).Find(id) is not Unknown and var vertex && network[vertex].Exists ? vertex : Unknown;

    /// <summary>The vertex with this id, or a refusal.</summary>
    public int Get(Kind kind, string? id, MarketError error = MarketError.Absent, string field = "") =>
        Find(kind, id) is var vertex and not Unknown
            ? vertex
            : throw new MarketException(error, field, $"no {Word(kind)} is called {Ids.Quote(id)}");

    /// <summary>The vertex with this id, which does not exist yet if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FindOrOpen(Kind kind, string id)
    {
        var vertex = IndexOf(kind).Find(id);
        if (vertex == Unknown)
        {
            vertex = unused.TryDequeue(out var reused, out _) ? reused : network.Extent;
            Open(vertex, kind, id);
            doubtful.Add(vertex);
        }

        return vertex;
    }

    /// <summary>Opens the next index of a snapshot. Without an id it is unused.</summary>
    public void Load(Kind kind, string? id)
    {
        var vertex = network.Extent;
        Open(vertex, kind, id);
        if (id is null)
        {
            unused.Enqueue(vertex, vertex);
        }
    }

    /// <summary>Gives a vertex an id that no other of its kind has.</summary>
    public void Rename(int vertex, string id)
    {
        var index = IndexOf(network[vertex].Kind);
        index.Remove(vertex);
        byVertex[vertex] = id;
        index.Add(vertex);
    }

    public void NoteDeleted(int vertex) => doubtful.Add(vertex);

    /// <summary>After a commit or a rollback, forgets the vertices that do not exist.</summary>
    public void Sweep()
    {
        foreach (var vertex in doubtful)
        {
            if (!network[vertex].Exists && byVertex[vertex] is not null)
            {
                IndexOf(network[vertex].Kind).Remove(vertex);
                byVertex[vertex] = null;
                unused.Enqueue(vertex, vertex);
            }
        }

        doubtful.Release();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open(int vertex, Kind kind, string? id)
    {
        network.Open(vertex, kind);
        Growth.Cover(ref byVertex, vertex + 1);
        byVertex[vertex] = id;
        if (id is not null)
        {
            IndexOf(kind).Add(vertex);
        }
    }

    /// <summary>It also finds a vertex that the current write has deleted.</summary>
    public IdIndex IndexOf(Kind kind) => indexes[(int)kind] ??= new IdIndex(this);
}
