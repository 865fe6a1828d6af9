using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>Counts the pairs of a largest matching. It augments the held one, which has nearly as many, on a copy.</summary>
internal static class LargestMatching
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Count(Network network)
    {
        var (flow, spare, unused) = (new MaximumFlow(network.Extent, network.Meter, network.Size), new int[network.Extent], 0L);
        for (var vertex = 0; vertex < network.Extent; vertex++)
        {
            ref readonly var record = ref network[vertex];
            var room = record.Room - record.Held;
            if (record.Kind == Kind.Applicant)
            {
                (spare[vertex], unused) = (room, unused + room);
                foreach (var link in network.ArcsOf(vertex))
                {
                    flow.AddArc(vertex, link.Other, link.State.IsFree ? 1 : 0, link.State.IsHeld ? 1 : 0);
                }
            }
            else if (record.FeedsSink)
            {
                spare[vertex] = -room;
            }
            else
            {
                flow.AddArc(vertex, record.Group, room, record.Held);
            }
        }

        flow.Maximise(spare);
        return network.Loads.Pairs + (int)(unused - spare.Sum(left => (long)Math.Max(0, left)));
    }
}
