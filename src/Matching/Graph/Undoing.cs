namespace Rankmax;

/// <summary>Takes a network back to where its <see cref="UndoLog"/> began.</summary>
internal static class Undoing
{
    public static void Rollback(this Network network)
    {
        network.Log.Stop();
        var patience = network.Effort + network.Size;
        Undo(network, network.Log.Ledger.Entries, patience);
        Undo(network, network.Log.Ledger.OtherSteps, patience);
        var edits = network.Log.EditsOfAllRounds;
        for (var index = edits.Length - 1; index >= 0; index--)
        {
            network.Set(edits[index].Vertex, edits[index].Before);
        }

        (network.Policy, network.Grading) = network.Before;
        network.Promises.Rollback();
        network.Details.Rollback();
        network.ResumePostLinks();
        network.Commit();
    }

    // Once editing the posts' links has cost a pass over the market, it is cheaper to derive them afterwards.
    private static void Undo(Network network, ReadOnlySpan<Step> done, long patience)
    {
        for (var index = done.Length - 1; index >= 0; index--)
        {
            if (network.Effort > patience)
            {
                network.SuspendPostLinks();
            }

            if (done[index] is var step && step.From != step.To)
            {
                network.Restate(step.Applicant, step.Post, step.To, step.From);
            }
        }
    }
}
