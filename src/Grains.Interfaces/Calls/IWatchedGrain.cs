using Orleans.Services;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// A grain whose calls may take long, and whose key starts with its tenant's internal id. A frontend can ask what has become of
/// a call that returns a value, and can abandon it.
/// </summary>
[Alias("rankmax.watched-grain")]
public interface IWatchedGrain : IAddressable;

/// <summary>What is known of a call. Of several silos' answers the highest counts. The numbers are part of the grain contract.</summary>
[Alias("rankmax.call-state")]
public enum CallState
{
    /// <summary>It has not begun, or it has ended, or it was lost.</summary>
    NotRunning = 0,

    /// <summary>A silo did not answer.</summary>
    Unknown = 1,

    /// <summary>It is not running, and another call to its grain has been for a while.</summary>
    BehindLongCall = 2,

    Running = 3,
}

/// <summary>A question about one call to an <see cref="IWatchedGrain"/>.</summary>
/// <param name="Id">The id that the caller sent with it.</param>
/// <param name="Grain">The id of the grain, as text.</param>
/// <param name="Abandons">If set, a call that has not begun never will. One that runs is stopped, unless it is a write.</param>
[GenerateSerializer, Immutable, Alias("rankmax.call-inquiry")]
public sealed record CallInquiry([property: Id(0)] Guid Id, [property: Id(1)] string Grain, [property: Id(2)] bool Abandons = false);

/// <summary>
/// Puts an inquiry to every silo. The grain itself could not be asked: while it is being moved or dropped, it finishes the call
/// that it runs, and hears no other. Any silo answers, under any key.
/// </summary>
[Alias("rankmax.inquiry-grain")]
public interface IInquiryGrain : IGrainWithIntegerKey
{
    [Alias("ask")]
    Task<CallState> Ask(CallInquiry inquiry);
}

/// <summary>Answers inquiries for one silo.</summary>
[Alias("rankmax.call-desk")]
public interface ICallDesk : IGrainService
{
    [Alias("ask")]
    Task<CallState> Ask(CallInquiry inquiry);
}

public static class WatchedCalls
{
    /// <summary>The entry of the request context that holds a watched call's id.</summary>
    public const string IdEntry = "rankmax.call";

    public static bool IsWatched(this IGrainCallContext call) =>
        call.Grain is IWatchedGrain && call.InterfaceMethod.ReturnType.IsGenericType;
}
