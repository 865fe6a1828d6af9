namespace Rankmax;

/// <summary>Brings the matching up to date after a write, by the right engine and the cheaper way: repair or solve.</summary>
internal sealed class Updater(Engine engine)
{
    private readonly Network network = engine.Network;

    // A solve makes a new engine, so that a rollback has only to go back to the old one.
    private Engine committed = engine;

    public Engine Engine { get; private set; } = engine;

    /// <summary>The right engine for a network whose grading suits it, without a proof yet: it must solve or load.</summary>
    public static Engine EngineFor(Network network) =>
        StageGrading.Suffices(network) ? new StageEngine(network) : new PricedEngine(network);

    /// <summary>Likewise, after giving the network the grading that the engine needs.</summary>
    public static Engine NewEngine(Network network)
    {
        if (!StageGrading.Suits(network))
        {
            network.Regrade(Grading.Plain);
            network.Regrade(StageGrading.Suffices(network) ? StageGrading.For(network) : Grading.Plain);
        }

        return EngineFor(network);
    }

    /// <summary>Solves a network in which nothing is held, or with a seed draws its pairs.</summary>
    public static Engine Solve(Network network, VertexIds ids, long? seed = null)
    {
        network.SuspendPostLinks();
        network.Meter.Solves += seed is null ? 1 : 0;
        var engine = NewEngine(network);
        network.Hold(seed is { } lot ? Lottery.Draw(network, ids, lot, engine) : engine.Solve());
        network.ResumePostLinks();
        return engine;
    }

    /// <summary>Makes the matching best. If asked, it also keeps as many of the pairs from before the write as it can.</summary>
    public void Mend(int changeCount, bool keepPairs)
    {
        network.Meter.MostPathsInAStage = 0;
        var repaired = TryRepair(changeCount);
        network.Log.CloseSteps();
        if (!repaired)
        {
            Solve(keepPairs);
        }
        else if (keepPairs)
        {
            Engine.KeepPairs();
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

    private bool TryRepair(int changeCount)
    {
        if (!Engine.Serves || Engine is StageEngine != StageGrading.Suffices(network) || network.AreMany(changeCount))
        {
            return false;
        }

        network.ResumePostLinks();
        return Engine.TryRepair(network.Effort + network.EffortOfASolve);
    }

    private void Solve(bool keepPairs)
    {
        network.ReleaseAll();
        network.Meter.Solves++;
        Engine = NewEngine(network);
        var pairs = Engine.Solve();
        pairs.RemoveAll(pair => keepPairs && Engine.IsLive(pair.Applicant, pair.Post, pair.Grade));
        network.Hold(pairs);
        if (keepPairs)
        {
            NearestMatching.Hold(Engine, network.Log.Ledger.WasPair);
        }

        network.ResumePostLinks();
    }
}
