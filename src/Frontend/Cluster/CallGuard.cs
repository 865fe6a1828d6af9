namespace Rankmax.Frontend;

/// <summary>
/// Orleans never tells a client that a call went down with a silo, so the call would wait out its timeout, which can be
/// minutes. Nobody knows which calls those are. So after a loss, every call under way gets a moment to finish, and then fails.
/// </summary>
internal sealed class CallGuard : IOutgoingGrainCallFilter, IClusterConnectionStatusObserver, IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private CancellationTokenSource underWay = new();

    public async Task Invoke(IOutgoingGrainCallContext context)
    {
        var abandoned = Volatile.Read(ref underWay).Token;
        await context.Invoke().WaitAsync(abandoned);
    }

    public void AbandonCallsUnderWay() => Interlocked.Exchange(ref underWay, new()).CancelAfter(Grace);

    public void NotifyGatewayCountChanged(int currentNumberOfGateways, int previousNumberOfGateways, bool connectionRecovered)
    {
        if (currentNumberOfGateways < previousNumberOfGateways)
        {
            AbandonCallsUnderWay();
        }
    }

    public void NotifyClusterConnectionLost() => AbandonCallsUnderWay();

    public void Dispose() => underWay.Dispose();
}
