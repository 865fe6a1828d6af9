namespace Rankmax;

/// <summary>
/// Undoes the moves that gain nothing. Take the difference between the old and the new matching of a stage. A connected part
/// of it that holds no edited vertex fits into either matching, and both are best, so the part leaves the signature as it is.
/// </summary>
/// <remarks>
/// Such a part can displace pairs of later grades, each of which then needs a path of its own. Without it, the difference
/// after adding or deleting a vertex of capacity 1 is one path, and each stage needs one augmentation, as in the paper.
/// </remarks>
internal sealed class IdleMoves(Network network)
{
    // A union-find forest over the vertices: one more than the parent, or 0 at a root.
    private int[] parents = [];
    private readonly Scratch<int> joined = new();

    public void Undo(int stage)
    {
        var edited = network.Extent;
        Growth.Cover(ref parents, edited + 1);
        foreach (var (vertex, _) in network.Log.Edits)
        {
            Join(vertex, edited);
        }

        foreach (var entry in network.Log.Ledger.Entries)
        {
            if (Differs(entry, stage))
            {
                Join(entry.Post, entry.Applicant);
                if (network[entry.Post].Group != Vertex.Hub)
                {
                    Join(network[entry.Post].Group, entry.Post);
                }
            }
        }

        foreach (var entry in network.Log.Ledger.Entries)
        {
            if (Differs(entry, stage) && Root(entry.Applicant) != Root(edited))
            {
                network.Restate(entry.Applicant, entry.Post, entry.To, entry.To.Flipped);
            }
        }

        foreach (var vertex in joined)
        {
            parents[vertex] = 0;
        }

        joined.Release();
    }

    private static bool Differs(Step entry, int stage) =>
        entry.From != entry.To && (entry.From.Bits <= EdgeState.Held(stage).Bits || entry.To.Bits <= EdgeState.Held(stage).Bits);

    private void Join(int left, int right)
    {
        (left, right) = (Root(left), Root(right));
        if (left != right)
        {
            parents[left] = right + 1;
            joined.Add(left);
        }
    }

    private int Root(int vertex)
    {
        while (parents[vertex] != 0)
        {
            var parent = parents[vertex] - 1;
            parents[vertex] = parents[parent] != 0 ? parents[parent] : parents[vertex];
            vertex = parents[vertex] - 1;
        }

        return vertex;
    }
}
