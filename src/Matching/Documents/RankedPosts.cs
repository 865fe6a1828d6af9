using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>
/// The vertex of each post in each list of a document, or <see cref="VertexIds.Unknown"/>. A numbered post is looked up once.
/// The look-ups are made in batches, and where they are many, on two cores.
/// </summary>
internal sealed class RankedPosts
{
    private const int BatchLength = 128;
    private const int FewestForTwoCores = 200_000;

    private readonly int[] starts;
    private readonly int[] posts;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RankedPosts(ImmutableArray<Applicant> applicants, IdIndex index)
    {
        starts = new int[applicants.Length + 1];
        for (var row = 0; row < applicants.Length; row++)
        {
            starts[row + 1] = starts[row] + (applicants[row]?.Ranks.AsSpan().Length ?? 0);
        }

        posts = GC.AllocateUninitializedArray<int>(starts[^1]);
        var vertices = Find(index, ListIds(applicants));
        foreach (ref var post in posts.AsSpan())
        {
            post = vertices[post];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Of(int row) => posts.AsSpan(starts[row]..starts[row + 1]);

    private static int[] Find(IdIndex index, List<string?> ids)
    {
        var vertices = new int[ids.Count];
        if (ids.Count < FewestForTwoCores)
        {
            FindBetween(0, ids.Count);
        }
        else
        {
            Parallel.Invoke(() => FindBetween(0, ids.Count / 2), () => FindBetween(ids.Count / 2, ids.Count));
        }

        return vertices;

        void FindBetween(int start, int end)
        {
            for (int at = start, next; at < end; at = next)
            {
                next = Math.Min(end, at + BatchLength);
                index.FindAll(CollectionsMarshal.AsSpan(ids)[at..next], vertices.AsSpan(at..next));
            }
        }
    }

    // Lists the ids to look up. Until they are found, each entry of a list has the position of its id there.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<string?> ListIds(ImmutableArray<Applicant> applicants)
    {
        var (ids, memo, at) = (new List<string?>(), new PostMemo(), 0);
        foreach (var applicant in applicants)
        {
            foreach (var choice in applicant is null ? [] : applicant.Ranks.AsSpan())
            {
                if (memo.Recall(choice) is var position && position == 0)
                {
                    ids.Add(choice.Post);
                    memo.Note(choice, position = ids.Count);
                }

                posts[at++] = position - 1;
            }
        }

        return ids;
    }
}
