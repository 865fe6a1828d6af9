using System.Diagnostics;

namespace Rankmax.Frontend;

/// <summary>
/// Ends a frontend's calls that would otherwise wait for minutes. Orleans tells a client neither that a call went down with a
/// silo nor that it stands in a queue. So the guard asks about each call to an <see cref="IWatchedGrain"/> that takes a
/// while. Calls to other grains are short: after a loss they get a moment to finish, and then fail.
/// </summary>
internal sealed class CallGuard(FrontendOptions options, IServiceProvider services)
    : IOutgoingGrainCallFilter, IClusterConnectionStatusObserver, IDisposable
{
    private static readonly TimeSpan Pace = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan TimeToAnswer = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestSilenceAfterLoss = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(2);

    /// <summary>A call that is behind no long one may be waiting for its grain's activation.</summary>
    private static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(30);

    private CancellationTokenSource nextLoss = new();

    /// <summary>In one process with a silo, the grains' own calls come here too.</summary>
    public Task Invoke(IOutgoingGrainCallContext context) => context.SourceId?.IsClient() == false
        ? context.Invoke()
        : context.IsWatched()
            ? Watch(context, Volatile.Read(ref nextLoss).Token)
            : context.Invoke().WaitAsync(Volatile.Read(ref nextLoss).Token);

    /// <summary>Says that any call under way may have been lost.</summary>
    public void ReportLoss() => Interlocked.Exchange(ref nextLoss, new()).CancelAfter(Pace);

    public void NotifyGatewayCountChanged(int currentNumberOfGateways, int previousNumberOfGateways, bool connectionRecovered)
    {
        if (currentNumberOfGateways < previousNumberOfGateways)
        {
            ReportLoss();
        }
    }

    public void NotifyClusterConnectionLost() => ReportLoss();

    public void Dispose() => nextLoss.Dispose();

    private static async Task<bool> Ends(Task call, TimeSpan within, CancellationToken abandoned)
    {
        await call.WaitAsync(within, abandoned).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        abandoned.ThrowIfCancellationRequested();
        return call.IsCompleted;
    }

    private static RefusedException Busy() => new(RefusalKind.Busy, "the market is busy with other requests");

    /// <summary>Keys go through different gateways, so one that is frozen does not swallow every inquiry.</summary>
    private Task<CallState> Ask(CallInquiry inquiry)
    {
        var answer = services.GetRequiredService<IGrainFactory>().GetGrain<IInquiryGrain>(Random.Shared.Next(16)).Ask(inquiry);
        answer.Ignore();
        return answer;
    }

    private async Task<CallState> Hear(CallInquiry inquiry, Task call, CancellationToken abandoned)
    {
        var answer = Ask(inquiry);
        await Ends(Task.WhenAny(answer, call), TimeToAnswer, abandoned);
        return answer.IsCompletedSuccessfully ? await answer : CallState.Unknown;
    }

    private async Task Watch(IOutgoingGrainCallContext context, CancellationToken loss)
    {
        var (id, abandoned) = (Guid.NewGuid(), Errand.Current.Abandoned);
        abandoned.ThrowIfCancellationRequested();
        RequestContext.Set(WatchedCalls.IdEntry, id);
        var call = context.Invoke();
        try
        {
            if (!await Ends(call, Pace, abandoned))
            {
                await Follow(call, new(id, context.TargetId.ToString()), loss, abandoned);
            }

            await call;
        }
        catch when (!call.IsCompleted || call.Exception?.InnerException is TimeoutException)
        {
            call.Ignore();
            _ = Ask(new(id, context.TargetId.ToString(), Abandons: true));
            throw;
        }
    }

    /// <summary>Returns once the call has ended, and throws if waiting for that is of no use.</summary>
    private async Task Follow(Task call, CallInquiry inquiry, CancellationToken loss, CancellationToken abandoned)
    {
        var (sinceHeard, sinceRunning) = (Stopwatch.StartNew(), Stopwatch.StartNew());
        var last = CallState.Unknown;
        do
        {
            if (sinceHeard.Elapsed > (loss.IsCancellationRequested ? LongestSilenceAfterLoss : LongestSilence))
            {
                throw new TimeoutException("A silo does not answer.");
            }

            var state = await Hear(inquiry, call, abandoned);
            if (state == CallState.Unknown)
            {
                continue;
            }

            // Twice, since the call's answer may be on its way.
            var isLost = state == CallState.NotRunning && last == state && loss.IsCancellationRequested;
            var isOverdue = sinceRunning.Elapsed > options.BusyTime
                && (state == CallState.BehindLongCall || sinceRunning.Elapsed > LongestStart);
            if (state == CallState.Running)
            {
                sinceRunning.Restart();
            }
            else if ((isLost || isOverdue)
                && await Hear(inquiry with { Abandons = true }, call, abandoned) != CallState.Running
                && !call.IsCompletedSuccessfully)
            {
                throw isLost ? new TimeoutException("A call was lost with a silo.") : Busy();
            }

            last = state;
            sinceHeard.Restart();
        }
        while (!await Ends(call, Pace, abandoned));

        if (last == CallState.BehindLongCall && call.Exception?.InnerException is TimeoutException)
        {
            throw Busy();
        }
    }
}
