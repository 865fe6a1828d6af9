using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>Derives every post's links from the applicants' links.</summary>
internal static class PostLinks
{
    /// <summary>Sorts all edges by state and then deals them out to the posts, which leaves each post's links sorted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Derive(Span<Vertex> vertices, LinkStore store, int edgeCount)
    {
        var degrees = new int[vertices.Length];
        var starts = new int[EdgeState.None.Bits + 1];
        foreach (ref readonly var vertex in vertices)
        {
            foreach (var link in vertex.Kind == Kind.Applicant ? store[vertex.Links] : [])
            {
                degrees[link.Other]++;
                starts[link.State.Bits + 1]++;
            }
        }

        for (var state = 1; state < starts.Length; state++)
        {
            starts[state] += starts[state - 1];
        }

        var sorted = GC.AllocateUninitializedArray<(int Applicant, int Post)>(edgeCount);
        for (var vertex = 0; vertex < vertices.Length; vertex++)
        {
            if (vertices[vertex].Kind == Kind.Post)
            {
                store.Reset(ref vertices[vertex].Links, degrees[vertex]);
            }
            else if (vertices[vertex].Kind == Kind.Applicant)
            {
                foreach (var link in store[vertices[vertex].Links])
                {
                    sorted[starts[link.State.Bits]++] = (vertex, link.Other);
                }
            }
        }

        // Each start has moved on to the end of its state's edges.
        for (int state = 0, index = 0; index < edgeCount; state++)
        {
            for (; index < starts[state]; index++)
            {
                if (index + (2 * Cache.Lookahead) < edgeCount)
                {
                    Cache.Fetch(in vertices[sorted[index + (2 * Cache.Lookahead)].Post]);
                    store.FetchEnd(vertices[sorted[index + Cache.Lookahead].Post].Links);
                }

                store.Append(ref vertices[sorted[index].Post].Links, new Link(new EdgeState(state), sorted[index].Applicant));
            }
        }
    }
}
