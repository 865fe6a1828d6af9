namespace Rankmax.Frontend;

/// <summary>What a route's metadata tells <see cref="RateLimits"/>.</summary>
internal interface IWaitingRoute
{
    /// <summary>Whether a request mostly waits, and so must not count as work under way.</summary>
    bool Waits { get; }
}
