using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>
/// Turns ids into vertex indexes, and back. A deleted vertex keeps its index until the write ends, so that a batch
/// which adds it again finds the same vertex, and its old pairs.
/// </summary>
internal sealed class VertexIds
{
    public const int Unknown = -1;

    private readonly Network network = new();
    private readonly IdIndex[] indexes;

    // Lowest first, so that the next index depends only on which are in use.
    private readonly PriorityQueue<int, int> unused = new();
    private string?[] byVertex = [];
    private readonly Scratch<int> doubtful = new();

    /// <summary>Starts an empty network.</summary>
    public VertexIds() => indexes = [new(this), new(this), new(this)];

    public Network Network => network;

    /// <summary>The id of a vertex that is in use.</summary>
    public string this[int vertex] => byVertex[vertex]!;

    public static string Word(Kind kind) => kind switch
    {
        Kind.Applicant => "applicant",
        Kind.Post => "post",
        _ => "group",
    };

    /// <summary>It also finds a vertex that the current write has deleted.</summary>
    public IdIndex IndexOf(Kind kind) => indexes[(int)kind];

    public void Reserve(int applicants, int posts, int groups)
    {
        IndexOf(Kind.Applicant).Reserve(applicants);
        IndexOf(Kind.Post).Reserve(posts);
        IndexOf(Kind.Group).Reserve(groups);
        Growth.Cover(ref byVertex, applicants + posts + groups);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(Kind kind, string? id) =>
        id is not null && IndexOf(kind).Find(id) is not Unknown and var vertex && network[vertex].Exists ? vertex : Unknown;

    /// <summary>The vertex with this id, or a refusal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Get(Kind kind, string? id, MarketError error = MarketError.Absent, string field = "") =>
        Find(kind, id) is var vertex and not Unknown
            ? vertex
            : throw NoSuch(kind, id, error, field);

    /// <summary>The vertex with this id, which does not exist yet if it is new.</summary>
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

    /// <summary>Opens the next index of a market that is being loaded. Returns false if another vertex has the id.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLoad(Kind kind, string id, out int vertex) => Open(vertex = network.Extent, kind, id);

    /// <summary>Passes over an index that a snapshot does not use.</summary>
    public void LoadGap()
    {
        unused.Enqueue(network.Extent, network.Extent);
        Open(network.Extent, Kind.Applicant, id: null);
    }

    /// <summary>Gives a vertex an id that no other of its kind has.</summary>
    public void Rename(int vertex, string id)
    {
        var index = IndexOf(network[vertex].Kind);
        index.Remove(vertex);
        byVertex[vertex] = id;
        index.TryAdd(vertex);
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

    private static MarketException NoSuch(Kind kind, string? id, MarketError error, string field) =>
        new(error, field, $"no {Word(kind)} is called {Ids.Quote(id)}");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Open(int vertex, Kind kind, string? id)
    {
        network.Open(vertex, kind);
        Growth.Match(ref byVertex, network.Space);
        byVertex[vertex] = id;
        return id is null || IndexOf(kind).TryAdd(vertex);
    }
}
