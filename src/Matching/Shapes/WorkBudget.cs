using System.Globalization;

namespace Rankmax;

/// <summary>
/// Bounds the work of every market on one thread, by count and by cancellation. A market that is stopped rolls back. It throws
/// <see cref="OperationCanceledException"/>, or a <see cref="MarketException"/> with <see cref="MarketError.TooCostly"/>.
/// </summary>
/// <param name="arcs">The most arcs that searches may read. See <see cref="Work.ArcsRead"/>.</param>
/// <param name="cancellation">Stops the work early.</param>
public sealed class WorkBudget(long arcs, CancellationToken cancellation = default)
{
    /// <summary>How many arcs a market reads between two looks at the budget.</summary>
    internal const int Interval = 50_000;

    [ThreadStatic]
    private static WorkBudget? current;

    /// <summary>Is called at each look at the budget. It may block, to give other work a turn.</summary>
    public Action? Pause { get; init; }

    /// <summary>The arcs read so far, counted in steps of about 50,000.</summary>
    public long Spent { get; private set; }

    /// <summary>Meters this thread's work until the result is disposed.</summary>
    public IDisposable Enter()
    {
        var scope = new Scope(current);
        current = this;
        return scope;
    }

    /// <summary>Charges work to this thread's budget, if it has one.</summary>
    internal static void Charge(long amount) => current?.Spend(amount);

    private void Spend(long amount)
    {
        Spent += amount;
        Pause?.Invoke();
        cancellation.ThrowIfCancellationRequested();
        if (Spent > arcs)
        {
            throw new MarketException(MarketError.TooCostly, "", string.Create(
                CultureInfo.InvariantCulture, $"this needs more work than the limit of {arcs:N0} steps, so nothing was changed"));
        }
    }

    private sealed class Scope(WorkBudget? outer) : IDisposable
    {
        public void Dispose() => current = outer;
    }
}
