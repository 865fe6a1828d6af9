namespace Rankmax.Grains.Interfaces;

/// <summary>
/// One job of <see cref="Workers"/>, on the thread that runs it. Once the engine has read more than a few arcs, the job goes on
/// only in its tenant's turns.
/// </summary>
internal sealed class MeteredJob : IDisposable
{
    /// <summary>About a millisecond of work, which needs no turn.</summary>
    private const int FreeArcs = 100_000;

    private const int ArcsInATurn = 1_000_000;

    private static readonly Lock PoolSize = new();

    [ThreadStatic]
    private static bool isRunning;

    private readonly Errand errand;
    private readonly Turns turns;
    private readonly Action<Guid>? reportCostly;
    private readonly WorkBudget budget;
    private long endOfTurn = FreeArcs;
    private Turns? held;
    private bool hasLeftPool;

    private MeteredJob(Errand errand, Turns? starts, Turns turns, long mostArcs, Action<Guid>? reportCostly)
    {
        starts?.Take(errand.Tenant, errand.Abandoned);
        (this.errand, held, this.turns, this.reportCostly) = (errand, starts, turns, reportCostly);
        budget = new(errand.IsLimited ? mostArcs : long.MaxValue, errand.Abandoned) { Pause = Pause };
        isRunning = true;
    }

    /// <summary>Whether this thread is inside a job.</summary>
    public static bool IsRunning => isRunning;

    public static T Run<T>(Func<T> work, Errand errand, Turns? starts, Turns turns, long mostArcs, Action<Guid>? reportCostly)
    {
        errand.Abandoned.ThrowIfCancellationRequested();
        if (isRunning)
        {
            // A job within a job would wait for the turn that its own thread holds.
            return work();
        }

        using var job = new MeteredJob(errand, starts, turns, mostArcs, reportCostly);
        using var scope = job.budget.Enter();
        return work();
    }

    public void Dispose()
    {
        isRunning = false;
        GiveTurnBack();
        if (hasLeftPool)
        {
            ResizePool(-1);
        }
    }

    /// <summary>A search cannot move to another thread. So it keeps the pool's thread, and the pool at once gets another.</summary>
    private static bool ResizePool(int change)
    {
        lock (PoolSize)
        {
            ThreadPool.GetMinThreads(out var workers, out var ports);
            return ThreadPool.SetMinThreads(workers + change, ports);
        }
    }

    private void Pause()
    {
        if (budget.Spent < endOfTurn)
        {
            return;
        }

        reportCostly?.Invoke(errand.Tenant);
        hasLeftPool = hasLeftPool || (Thread.CurrentThread.IsThreadPoolThread && ResizePool(1));
        GiveTurnBack();
        turns.Take(errand.Tenant, errand.Abandoned);
        (held, endOfTurn) = (turns, budget.Spent + ArcsInATurn);
    }

    private void GiveTurnBack()
    {
        held?.GiveBack(errand.Tenant);
        held = null;
    }
}
