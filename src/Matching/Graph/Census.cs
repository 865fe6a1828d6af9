using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>Counts a network's vertices by their settings.</summary>
internal sealed class Census
{
    private readonly int[] byKind = new int[3];
    private readonly int[] withMinimum = new int[3];

    /// <summary>How many applicants have each priority, apart from none.</summary>
    public Tally Priorities { get; } = new();

    public int DistinctPriorities { get; private set; }

    public int ClosedPosts { get; private set; }

    /// <summary>Rises whenever a post comes or goes.</summary>
    public long PostTurnover { get; private set; }

    public int Vertices => byKind[0] + byKind[1] + byKind[2];

    public bool HasMinimums => (withMinimum[0] | withMinimum[1] | withMinimum[2]) != 0;

    public bool HasMinimumsBeyondPosts => (withMinimum[(int)Kind.Applicant] | withMinimum[(int)Kind.Group]) != 0;

    public int Of(Kind kind) => byKind[(int)kind];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(Kind kind, in Settings before, in Settings after)
    {
        PostTurnover += kind == Kind.Post && before.Exists != after.Exists ? 1 : 0;
        Count(kind, before, -1);
        Count(kind, after, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(Kind kind, in Settings settings, int sign)
    {
        byKind[(int)kind] += settings.Exists ? sign : 0;
        withMinimum[(int)kind] += settings.Minimum > 0 && !settings.Closed ? sign : 0;
        ClosedPosts += settings.Closed ? sign : 0;
        if (settings.Priority > 0)
        {
            Priorities.Add(settings.Priority, sign);
            DistinctPriorities += Priorities[settings.Priority] == Math.Max(0, sign) ? sign : 0;
        }
    }
}
