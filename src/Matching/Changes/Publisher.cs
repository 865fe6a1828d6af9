namespace Rankmax;

/// <summary>Makes the promises equal to the pairs held. It leaves their review, and the mending, to the caller.</summary>
internal sealed class Publisher(Network network, PromiseReview review)
{
    public void PromiseAll()
    {
        var held = new HashSet<int>();
        Predicate<int> isHeld = held.Contains;
        for (var applicant = 0; applicant < network.Extent; applicant++)
        {
            held.Clear();
            foreach (var link in network[applicant].Kind == Kind.Applicant ? network.LinksOf(applicant) : [])
            {
                if (link.State.IsPair)
                {
                    held.Add(link.Other);
                    review.Set(applicant, link.Other, isPromised: true);
                }
            }

            review.Retain(applicant, isHeld);
        }
    }

    /// <summary>The same, if they were equal before this write. It reads only what the write has touched.</summary>
    public void PromiseMoves()
    {
        var seen = network.Promises.Changed.Length;
        for (var index = 0; index < seen; index++)
        {
            var (applicant, post, _) = network.Promises.Changed[index];
            review.Set(applicant, post, network.StateOf(applicant, post).IsPair);
        }

        foreach (var entry in network.Log.Ledger.Entries)
        {
            review.Set(entry.Applicant, entry.Post, entry.To.IsPair);
        }
    }
}
