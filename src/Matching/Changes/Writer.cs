using System.Collections.Immutable;

namespace Rankmax;

/// <summary>
/// Holds a market's network and its engine, and carries out each kind of write on them. Every write happens between
/// <see cref="Begin"/> and the end of its <see cref="Transaction"/>.
/// </summary>
internal sealed class Writer
{
    private readonly PromiseReview review;
    private readonly Editor editor;
    private readonly Publisher publisher;
    private Updater updater;

    public Writer(Engine engine, VertexIds ids)
    {
        (Network, Ids, updater) = (engine.Network, ids, new Updater(engine));
        (Describer, review) = (new Describer(Network, ids), new PromiseReview(Network, ids));
        (editor, publisher) = (new Editor(Network, ids, review), new Publisher(Network, review));
    }

    public Network Network { get; }

    public VertexIds Ids { get; }

    public Describer Describer { get; }

    public Engine Engine => updater.Engine;

    /// <summary>Checks a document and solves it, or with a seed draws its pairs.</summary>
    public static Writer Of(MarketDocument document, long? seed = null)
    {
        var ids = DocumentLoader.Load(document);
        return new Writer(Updater.Solve(ids.Network, ids, seed), ids);
    }

    public Transaction Begin()
    {
        Network.Begin();
        return new Transaction(this);
    }

    /// <summary>Makes a batch of changes and mends the matching, without publishing.</summary>
    public void Change(ReadOnlySpan<Change> changes, bool keepPairs = true)
    {
        editor.Apply(changes);
        Mend(changes.Length, keepPairs);
    }

    /// <summary>Pins a free edge, and leaves each promise as safe as it was.</summary>
    public void Suppose(int applicant, int post)
    {
        var state = Network.StateOf(applicant, post);
        Network.Restate(applicant, post, state, EdgeState.Pinned(Network.RankOf(state)));
        updater.Mend(1, keepPairs: true);
    }

    // The proof holds for every best matching, so only the pairs change.
    public void Draw(long seed)
    {
        var pairs = Lottery.Draw(Network, Ids, seed);
        Network.ReleaseAll();
        Network.Hold(pairs);
        Network.ResumePostLinks();
    }

    /// <summary>Promises the pairs held, updates, and promises the result.</summary>
    public void Publish(Protect protect, bool live)
    {
        Network.Policy = Network.Policy with { Protect = Checks.Checked(protect, "protect"), Live = live ? protect : null };
        PromiseAndUpdate(publisher.PromiseAll, hasNewPolicy: true);
    }

    public void PublishIfLive()
    {
        if (Network.Policy is { Live: { } protect } policy)
        {
            Network.Policy = policy with { Protect = protect };
            PromiseAndUpdate(publisher.PromiseMoves, hasNewPolicy: policy.Protect != protect);
        }
    }

    /// <summary>Makes a batch of changes, ends publishing live, and holds the best matching with the most of these pairs.</summary>
    public void Revert(ReadOnlySpan<Change> changes, ImmutableArray<Pair> pairs)
    {
        Network.Policy = Network.Policy with { Live = null };
        Change(changes, keepPairs: false);
        var wanted = RecordedPairs.Find(Ids, pairs.AsSpan()).ToHashSet();
        NearestMatching.Hold(Engine, (applicant, post, _) => wanted.Contains((applicant, post)));
    }

    /// <summary>
    /// Makes a batch of changes and installs the recorded pairs. A write that published left those pairs best under their own
    /// promises, so promising them at once makes its steps between unnecessary.
    /// </summary>
    public void Replay(ReadOnlySpan<Change> changes, Outcome recorded, Protect? published)
    {
        editor.Apply(changes);
        if ((published ?? Network.Policy.Live) is { } protect)
        {
            Network.Policy = Network.Policy with { Protect = Checks.Checked(protect, "protect") };
            (published is null ? publisher.PromiseMoves : (Action)publisher.PromiseAll)();
            foreach (var ((applicant, post), held) in RecordedPairs.Wanted(Network, Ids, recorded))
            {
                review.Set(applicant, post, held);
            }
        }

        Mend(changes.Length, keepPairs: false);
        RecordedPairs.Install(Engine, Ids, recorded);
    }

    /// <summary>For measurement: solves the loaded network from scratch.</summary>
    public void SolveAgain()
    {
        Network.ReleaseAll();
        updater = new Updater(Updater.Solve(Network, Ids));
    }

    // The second round moves nobody: under promises of its own pairs, the result of the first is the only best matching.
    private void PromiseAndUpdate(Action promiseFirst, bool hasNewPolicy)
    {
        Round(promiseFirst, hasNewPolicy);
        Round(publisher.PromiseMoves, hasNewPolicy: false);
    }

    private void Round(Action promise, bool hasNewPolicy)
    {
        Network.Log.BeginRound();
        promise();
        if (hasNewPolicy || (Network.Policy.Protect != Protect.None && !Network.Log.Edits.IsEmpty))
        {
            Mend(0, keepPairs: true);
        }
        else
        {
            review.ReviewEdits();
        }
    }

    private void Mend(int changeCount, bool keepPairs)
    {
        // Most promises reweigh one list and move nobody, which costs a small part of a change.
        review.ReviewEdits();
        updater.Mend(changeCount + (Network.Policy.Protect == Protect.None ? 0 : Network.Promises.Changed.Length / 16), keepPairs);
    }

    /// <summary>Rolls back when it is disposed, unless it was committed.</summary>
    public readonly ref struct Transaction(Writer writer)
    {
        public void Commit()
        {
            writer.Network.Commit();
            writer.updater.Commit();
        }

        public void Dispose()
        {
            if (writer.Network.Log.Recording)
            {
                writer.Network.Rollback();
                writer.updater.Rollback();
            }

            writer.Ids.Sweep();
        }
    }
}
