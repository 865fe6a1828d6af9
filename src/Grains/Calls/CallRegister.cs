using System.Diagnostics;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Knows which calls to an <see cref="IWatchedGrain"/> run on this silo, and gives each its <see cref="Errand"/>.</summary>
internal sealed class CallRegister : IIncomingGrainCallFilter
{
    private static readonly TimeSpan LongCall = TimeSpan.FromSeconds(1);

    /// <summary>Orleans itself drops a call that has waited this long.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);

    private readonly Dictionary<Guid, Call> running = [];
    private readonly HashSet<Guid> withdrawn = [];
    private readonly Queue<(Guid Id, long Time)> withdrawals = [];
    private readonly Lock gate = new();

    public Task Invoke(IIncomingGrainCallContext context) => context.IsWatched() ? Watch(context) : context.Invoke();

    public CallState Answer(CallInquiry inquiry)
    {
        var grain = GrainId.Parse(inquiry.Grain, provider: null);
        lock (gate)
        {
            if (running.TryGetValue(inquiry.Id, out var call))
            {
                _ = inquiry.Abandons ? call.Abandoned.CancelAsync() : null;
                return CallState.Running;
            }

            if (inquiry.Abandons)
            {
                Withdraw(inquiry.Id);
            }

            return running.Values.Any(other => other.Grain == grain && Stopwatch.GetElapsedTime(other.Start) > LongCall)
                ? CallState.BehindLongCall
                : CallState.NotRunning;
        }
    }

    private static bool IsWrite(IIncomingGrainCallContext context) =>
        Enumerable.Range(0, context.Request.GetArgumentCount())
            .Any(index => context.Request.GetArgument(index) is WriteTerms { DryRun: false });

    private void Withdraw(Guid id)
    {
        while (withdrawals.TryPeek(out var oldest) && Stopwatch.GetElapsedTime(oldest.Time) > LongestWait)
        {
            withdrawn.Remove(withdrawals.Dequeue().Id);
        }

        withdrawn.Add(id);
        withdrawals.Enqueue((id, Stopwatch.GetTimestamp()));
    }

    private async Task Watch(IIncomingGrainCallContext context)
    {
        var id = RequestContext.Get(WatchedCalls.IdEntry) as Guid? ?? Guid.NewGuid();
        RequestContext.Remove(WatchedCalls.IdEntry);

        // It is not disposed, since a cancellation may still be on its way to the work when the call ends. It holds no timer.
        var call = new Call(context.TargetId, Stopwatch.GetTimestamp(), new());
        lock (gate)
        {
            running[id] = withdrawn.Contains(id) ? throw new OperationCanceledException("The caller has left.") : call;
        }

        try
        {
            // A write that has begun goes on, so that a caller who timed out finds it done when they repeat it.
            Errand.Current = new(
                Guid.TryParseExact(call.Grain.Key.ToString()!.Split('/', 2)[0], "N", out var tenant) ? tenant : Guid.Empty,
                IsWrite(context) ? CancellationToken.None : call.Abandoned.Token);
            await context.Invoke();
        }
        finally
        {
            lock (gate)
            {
                running.Remove(id);
            }
        }
    }

    private sealed record Call(GrainId Grain, long Start, CancellationTokenSource Abandoned);
}
