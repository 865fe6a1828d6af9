using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>
/// The vertex of each post in each list of a document, or <see cref="VertexIds.Unknown"/>. Finding them is most of the work of
/// loading, so it is done in batches, and for a large document on two cores.
/// </summary>
internal sealed class RankedPosts
{
    private const int BatchLength = 128;
    private const int FewestForTwoCores = 200_000;

    private readonly ImmutableArray<Applicant> applicants;
    private readonly int[] starts;
    private readonly int[] posts;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RankedPosts(ImmutableArray<Applicant> applicants, IdIndex index)
    {
        (this.applicants, starts) = (applicants, new int[applicants.Length + 1]);
        for (var row = 0; row < applicants.Length; row++)
        {
            starts[row + 1] = starts[row] + (applicants[row]?.Ranks.Length ?? 0);
        }

        posts = GC.AllocateUninitializedArray<int>(starts[^1]);
        if (posts.Length < FewestForTwoCores)
        {
            Find(index, 0, applicants.Length);
        }
        else
        {
            Parallel.Invoke(() => Find(index, 0, applicants.Length / 2), () => Find(index, applicants.Length / 2, applicants.Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Of(int row) => posts.AsSpan(starts[row]..starts[row + 1]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Find(IdIndex index, int firstRow, int endRow)
    {
        var (batch, count, at) = (new string?[BatchLength], 0, starts[firstRow]);
        for (var row = firstRow; row < endRow; row++)
        {
            foreach (var choice in applicants[row] is { } applicant ? applicant.Ranks.AsSpan() : [])
            {
                batch[count++] = choice.Post;
                if (count == batch.Length)
                {
                    index.FindAll(batch, posts.AsSpan(at, count));
                    (at, count) = (at + count, 0);
                }
            }
        }

        index.FindAll(batch.AsSpan(0, count), posts.AsSpan(at, count));
    }
}
