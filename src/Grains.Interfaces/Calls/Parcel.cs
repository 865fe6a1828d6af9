namespace Rankmax.Grains.Interfaces;

/// <summary>
/// A value of any size, encoded by the <see cref="Codec"/>. Orleans cannot carry a message of over 100 MiB, so only the
/// first chunk travels with the call. The others wait in an <see cref="IParcelGrain"/> until the receiver opens the parcel.
/// </summary>
[GenerateSerializer, Immutable, Alias("rankmax.parcel`1")]
public sealed record Parcel<T>([property: Id(0)] byte[] FirstChunk, [property: Id(1)] int Length, [property: Id(2)] Guid Rest)
{
    /// <summary>Collects the chunks and decodes them. A parcel of several chunks opens only once.</summary>
    public async Task<T> Open(IGrainFactory grains, Workers workers)
    {
        var bytes = FirstChunk.Length == Length ? FirstChunk : await Collect(grains);
        return await workers.Run(Length, () => Codec.Decode<T>(bytes));
    }

    /// <summary>The same bytes, to be opened as another type.</summary>
    public Parcel<TOther> As<TOther>() => new(FirstChunk, Length, Rest);

    private async Task<byte[]> Collect(IGrainFactory grains)
    {
        var bytes = new byte[Length];
        FirstChunk.CopyTo(bytes, 0);
        for (var offset = FirstChunk.Length; offset < Length;)
        {
            var chunk = await grains.GetGrain<IParcelGrain>(Rest).Take(offset).ConfigureAwait(false)
                ?? throw new RefusedException(RefusalKind.Unavailable, "part of a large message was lost on its way");
            chunk.CopyTo(bytes, offset);
            offset += chunk.Length;
        }

        return bytes;
    }
}

public static class Parcel
{
    private const int ChunkLength = 4 << 20;

    public static async Task<Parcel<T>> Pack<T>(T value, IGrainFactory grains)
    {
        var bytes = Codec.Encode(value);
        if (bytes.Length <= ChunkLength)
        {
            return new(bytes, bytes.Length, Guid.Empty);
        }

        var rest = Guid.NewGuid();
        for (var offset = ChunkLength; offset < bytes.Length; offset += ChunkLength)
        {
            var chunk = bytes.AsSpan(offset, Math.Min(ChunkLength, bytes.Length - offset)).ToArray();
            await grains.GetGrain<IParcelGrain>(rest).Put(offset, chunk).ConfigureAwait(false);
        }

        return new(bytes[..ChunkLength], bytes.Length, rest);
    }
}

/// <summary>Holds the later chunks of one parcel in memory.</summary>
[Alias("rankmax.parcel-grain")]
public interface IParcelGrain : IGrainWithGuidKey
{
    [Alias("put")]
    Task Put(int offset, [Immutable] byte[] chunk);

    /// <summary>Hands a chunk over and forgets it. Null if it is gone.</summary>
    [Alias("take")]
    Task<byte[]?> Take(int offset);
}
