namespace Rankmax.Grains.Interfaces;

/// <summary>Lets a few threads work at once. Tenants are served in rotation, however many threads each has waiting.</summary>
public sealed class Turns(int atOnce, int mostForOneTenant)
{
    private readonly Dictionary<Guid, Line> lines = [];
    private readonly Lock gate = new();
    private int free = atOnce;
    private long served;

    /// <summary>Shares processors, so that no tenant holds all of several.</summary>
    public Turns(int processors)
        : this(processors, Math.Max(1, processors - 1))
    {
    }

    /// <summary>How many threads wait for a turn.</summary>
    public int Waiting
    {
        get
        {
            lock (gate)
            {
                return lines.Values.Sum(line => line.Waiters.Count);
            }
        }
    }

    /// <summary>Blocks until it is the tenant's turn. If it throws, the caller has no turn.</summary>
    public void Take(Guid tenant, CancellationToken cancellation)
    {
        using var granted = new ManualResetEventSlim(false, spinCount: 0);
        Line line;
        lock (gate)
        {
            line = lines[tenant] = lines.GetValueOrDefault(tenant) ?? new() { LastServed = ++served };
            line.Waiters.Add(granted);
            Grant();
        }

        try
        {
            granted.Wait(cancellation);
        }
        catch (OperationCanceledException)
        {
            lock (gate)
            {
                Leave(tenant, hadTurn: !line.Waiters.Remove(granted));
            }

            throw;
        }

        // The thread that granted the turn must be done with the event before it is disposed.
        gate.EnterScope().Dispose();
    }

    public void GiveBack(Guid tenant)
    {
        lock (gate)
        {
            Leave(tenant, hadTurn: true);
        }
    }

    private void Leave(Guid tenant, bool hadTurn)
    {
        var line = lines[tenant];
        if (hadTurn)
        {
            line.Running--;
            free++;
        }

        if (line is { Running: 0, Waiters.Count: 0 })
        {
            lines.Remove(tenant);
        }

        Grant();
    }

    private void Grant()
    {
        while (free > 0
            && lines.Values.Where(line => line.Waiters.Count > 0 && line.Running < mostForOneTenant)
                .MinBy(line => (line.Running, line.LastServed)) is { } next)
        {
            (free, next.Running, next.LastServed) = (free - 1, next.Running + 1, ++served);
            next.Waiters[0].Set();
            next.Waiters.RemoveAt(0);
        }
    }

    private sealed class Line
    {
        public List<ManualResetEventSlim> Waiters { get; } = [];

        public int Running { get; set; }

        public long LastServed { get; set; }
    }
}
