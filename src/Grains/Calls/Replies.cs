using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Where refusals stop being exceptions and become values.</summary>
internal static class Replies
{
    public static async Task<Reply<T>> Of<T>(Func<Task<T>> answer)
    {
        try
        {
            return new(await answer(), null);
        }
        catch (RefusedException refused)
        {
            return new(default, refused.Refusal);
        }
        catch (MarketException refused)
        {
            return new(default, Refusal.Of(refused));
        }
        catch (Exception failure) when (failure is StorageException or InvalidDataException or NotSupportedException)
        {
            return new(default, new(RefusalKind.Unavailable, failure.Message));
        }
    }

    public static async Task<Versioned<T>> Pack<T>(this IGrainFactory grains, long version, T value) =>
        new(version, await Parcel.Pack(value, grains));
}
