namespace Rankmax;

/// <summary>Moves a network from one <see cref="Grading"/> to another.</summary>
internal static class Regrading
{
    /// <summary>Makes sure that an edge of this priority and rank has a grade.</summary>
    public static void Admit(this Network network, int priority, int rank)
    {
        if (!network.Grading.Fits(priority, rank))
        {
            network.Regrade(Grading.Plain);
        }
    }

    /// <summary>Gives every held and free edge its grade under another grading, which it must fit.</summary>
    public static void Regrade(this Network network, Grading next)
    {
        (var old, network.Grading) = (network.Grading, next);
        for (var vertex = 0; vertex < network.Extent && old != next; vertex++)
        {
            network.SuspendPostLinks();
            foreach (var link in network[vertex].Kind == Kind.Applicant ? network.ArcsOf(vertex).ToArray() : [])
            {
                if (next.GradeOf(network.PriorityOf(vertex), old.RankOf(link.Grade)) is var grade && grade != link.Grade)
                {
                    network.Restate(vertex, link.Other, link.State, link.State.WithGrade(grade));
                }
            }
        }
    }
}
