namespace Rankmax;

/// <summary>
/// Lets the flow on single arcs be changed, and keeps count of what that leaves over or missing at each vertex. The network
/// stores no flow for seats, since a balanced vertex fills one for each pair, so the difference from that is kept here.
/// </summary>
internal sealed class Imbalances(Network network)
{
    private readonly VertexMap<(int Excess, int SeatsBeyondPairs)> accounts = new();

    /// <summary>How many vertices have had any flow changed.</summary>
    public int TouchedCount => accounts.Entries.Count;

    public int Touched(int index) => accounts.Entries[index].Vertex;

    public void Clear() => accounts.Release(network.Extent);

    public void Fetch(int vertex) => accounts.Fetch(vertex);

    /// <summary>Flow into a vertex minus flow out of it.</summary>
    public int ExcessOf(int vertex) => accounts[vertex].Excess;

    public int SeatsFilled(int vertex) => network[vertex].Held + accounts[vertex].SeatsBeyondPairs;

    /// <summary>Holds a free edge, or frees a held one.</summary>
    public void Flip(int applicant, int post, EdgeState state)
    {
        var amount = state.IsHeld ? -1 : 1;
        network.Restate(applicant, post, state, state.Flipped);
        Add(applicant, excess: -amount, seats: -amount);
        Add(post, excess: amount, seats: -amount);
        Add(network[post].Group, excess: 0, seats: -amount);
    }

    /// <summary>Fills seats of a vertex, or with a negative amount empties them.</summary>
    public void Fill(int vertex, int amount)
    {
        Add(vertex, excess: network[vertex].Kind == Kind.Applicant ? amount : -amount, seats: amount);
        Add(network[vertex].Group, excess: amount, seats: 0);
    }

    private void Add(int vertex, int excess, int seats)
    {
        if (vertex == Vertex.Hub)
        {
            return;
        }

        ref var account = ref accounts.Touch(vertex);
        account.Excess += excess;
        account.SeatsBeyondPairs += seats;
    }
}
