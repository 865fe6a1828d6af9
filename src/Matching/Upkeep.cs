namespace Rankmax;

/// <summary>Brings the matching up to date after a write, by the right engine and the cheaper way: repair or solve.</summary>
internal sealed class Upkeep(Engine engine)
{
    private readonly Network network = engine.Network;

    // A solve makes a new engine, so that a rollback has only to go back to the old one.
    private Engine committed = engine;

    public Engine Engine { get; private set; } = engine;

    /// <summary>Solves a network in which nothing is held.</summary>
    public static Upkeep Start(Network network, Objective objective)
    {
        var engine = Engine.For(objective, network);
        network.Meter.Solves++;
        network.Hold(engine.Solve());
        network.ResumePostLinks();
        return new Upkeep(engine);
    }

    /// <summary>Makes the matching best. If asked, it also keeps as many of the pairs from before the write as it can.</summary>
    public void Mend(Objective objective, int changeCount, bool keepPairs)
    {
        network.Meter.MostPathsInAStage = 0;
        var repaired = TryRepair(objective, changeCount);
        network.CloseSteps();
        if (!repaired)
        {
            Solve(objective, keepPairs);
        }
        else if (keepPairs)
        {
            Engine.FewestMoves.Restore();
        }
    }

    public void Commit()
    {
        Engine.Commit();
        committed = Engine;
    }

    public void Rollback()
    {
        Engine = committed;
        Engine.Rollback();
    }

    private bool TryRepair(Objective objective, int changeCount)
    {
        // A change costs about as much as a solve spends on 200 vertices and edges.
        if (!Engine.Serves(objective) || changeCount > 8 + (network.Size / 200))
        {
            return false;
        }

        network.ResumePostLinks();
        return Engine.TryRepair(network.Effort + network.EffortOfASolve);
    }

    private void Solve(Objective objective, bool keepPairs)
    {
        network.ReleaseAll();
        network.Meter.Solves++;
        Engine = Engine.For(objective, network);
        var pairs = Engine.Solve();
        pairs.RemoveAll(pair => keepPairs && Engine.IsLive(pair.Applicant, pair.Post, pair.Rank));
        network.Hold(pairs);
        if (keepPairs)
        {
            Engine.FewestMoves.RestoreEverywhere();
        }

        network.ResumePostLinks();
    }
}
