using Orleans.Runtime.Messaging;
using Rankmax.Formats;

namespace Rankmax.Frontend;

public static class Refusals
{
    /// <summary>What to tell the caller about a failed operation. Null means a fault of ours.</summary>
    public static Refusal? Of(Exception failure) => failure switch
    {
        RefusedException refused => refused.Refusal,
        MarketException refused => Refusal.Of(refused),
        InputException refused => new(
            refused.Error switch
            {
                InputError.Malformed => RefusalKind.Malformed,
                InputError.TooLarge => RefusalKind.TooLarge,
                _ => RefusalKind.Invalid,
            },
            refused.Message),
        StorageException => new(RefusalKind.Unavailable, failure.Message),
        OutOfMemoryException => new(RefusalKind.Unavailable, "the server is short of memory"),
        TimeoutException or OrleansException or ConnectionFailedException or OperationCanceledException =>
            new(RefusalKind.Unavailable, "storage or a silo did not answer"),
        _ => null,
    };

    internal static void CheckId(string id, string field)
    {
        if (Ids.FindProblem(id) is { } problem)
        {
            throw new RefusedException(RefusalKind.Invalid, problem, field);
        }
    }
}
