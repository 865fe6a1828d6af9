namespace Rankmax;

/// <summary>
/// What format 2 adds to a snapshot: the policy and the grading, and then for each vertex its further settings, its promises and
/// its details.
/// </summary>
internal static class SnapshotRules
{
    public static bool AreNeeded(Network network) => network.Policy != new Policy(network.Policy.Objective)
        || network.Census is not { DistinctPriorities: 0, ClosedPosts: 0, HasMinimumsBeyondPosts: false }
        || network.Exclusions + network.Promises.Count + network.Details.Count > 0;

    public static void Save(SnapshotWriter writer, Network network, List<int> vertices)
    {
        var (policy, grading) = (network.Policy, network.Grading);
        ReadOnlySpan<int> numbers =
        [
            (int)policy.Unranked, (int)policy.Balance, (int)policy.Protect, (int?)policy.Live + 1 ?? 0,
            grading == Grading.Plain ? 0 : grading.Depth, grading.Priorities.Length, .. grading.Priorities,
        ];
        foreach (var number in numbers)
        {
            writer.Write(number);
        }

        vertices.ForEach(vertex => Save(writer, network, vertex));
    }

    public static void Load(ref SnapshotReader reader, Network network, List<int> vertices)
    {
        network.Policy = new Policy(
            network.Policy.Objective,
            (Unranked)reader.ReadInt32(),
            (Balance)reader.ReadInt32(),
            (Protect)reader.ReadInt32(),
            reader.ReadInt32() is > 0 and var live ? (Protect)(live - 1) : null);
        var (depth, priorities) = (reader.ReadInt32(), new int[reader.ReadInt32()]);
        foreach (ref var priority in priorities.AsSpan())
        {
            priority = reader.ReadInt32();
        }

        network.Grading = depth == 0 ? Grading.Plain : new Grading([.. priorities], depth);
        foreach (var vertex in vertices)
        {
            Load(ref reader, network, vertex);
        }
    }

    private static void Save(SnapshotWriter writer, Network network, int vertex)
    {
        var settings = network.SettingsOf(vertex);
        writer.Write(settings.Minimum);
        writer.Write((2 * settings.Priority) + (settings.Closed ? 1 : 0));
        writer.Write(network.Promises.Of(vertex).Length);
        foreach (var pledge in network.Promises.Of(vertex))
        {
            writer.Write(pledge.Post);
            writer.Write((2 * pledge.Grade) + (pledge.IsSafe ? 1 : 0));
        }

        var details = network.Details[vertex] ?? Details.Empty;
        writer.Write(details.Count);
        foreach (var (name, value) in details)
        {
            writer.Write(name);
            writer.Write(value);
        }
    }

    private static void Load(ref SnapshotReader reader, Network network, int vertex)
    {
        var (minimum, (priority, closed)) = (reader.ReadInt32(), Math.DivRem(reader.ReadInt32(), 2));
        network.Set(vertex, network.SettingsOf(vertex) with { Minimum = minimum, Priority = (short)priority, Closed = closed == 1 });
        for (var count = reader.ReadInt32(); count > 0; count--)
        {
            var (post, (grade, safe)) = (reader.ReadInt32(), Math.DivRem(reader.ReadInt32(), 2));
            network.Promises.Set(vertex, post, new Pledge(post, grade, safe == 1));
        }

        if (reader.ReadInt32() is > 0 and var length)
        {
            var details = new (string, string)[length];
            foreach (ref var detail in details.AsSpan())
            {
                detail = (reader.ReadText(), reader.ReadText());
            }

            network.Details.Put(vertex, Details.Of(details));
        }
    }
}
