namespace Rankmax.Client;

/// <summary>How a call is repeated after a 429, a 502, 503 or 504, or a lost connection.</summary>
public sealed record RetryPolicy
{
    /// <summary>The most attempts, the first included. The usual ten outlast the loss of a silo.</summary>
    public int Attempts { get; init; } = 10;

    /// <summary>The pause after the first failure. Each later one is about twice the last.</summary>
    public TimeSpan FirstPause { get; init; } = TimeSpan.FromMilliseconds(200);

    /// <summary>No pause is longer, whatever the server asks for.</summary>
    public TimeSpan LongestPause { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Chance spreads out the callers that one outage has hit together.</summary>
    internal Task Pause(int failures, Exception? last, CancellationToken cancellation)
    {
        var usual = FirstPause.TotalSeconds * Math.Pow(2, Math.Min(failures - 1, 30)) * (1 + (Random.Shared.NextDouble() / 2));
        var asked = (last as RankmaxException)?.RetryAfter?.TotalSeconds ?? 0;
        return Task.Delay(TimeSpan.FromSeconds(Math.Min(Math.Max(usual, asked), LongestPause.TotalSeconds)), cancellation);
    }
}
