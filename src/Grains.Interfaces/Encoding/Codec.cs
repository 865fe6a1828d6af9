using System.Buffers.Binary;
using System.IO.Hashing;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// The one binary encoding of the engine's types, for the journal and for grain calls alike: a format number, the value
/// as <see cref="Shapes"/> lays it out, and a CRC-32 of both. The number and the checksum keep their places in every format.
/// </summary>
public static class Codec
{
    /// <summary>The format that this release writes, and the newest that it reads.</summary>
    public const byte Format = 1;

    private const int ChecksumLength = sizeof(uint);

    public static byte[] Encode<T>(T value)
    {
        using var stream = new MemoryStream();
        using var writer = new ValueWriter(stream);
        writer.Write(Format);
        Shapes.Of<T>().Write(writer, value);
        writer.Write(Crc32.HashToUInt32(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are damaged.</exception>
    /// <exception cref="NotSupportedException">A newer release wrote them.</exception>
    public static T Decode<T>(byte[] bytes)
    {
        var length = bytes.Length - ChecksumLength;
        if (length < 1
            || Crc32.HashToUInt32(bytes.AsSpan(0, length)) != BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(length)))
        {
            throw new InvalidDataException("A record fails its checksum.");
        }

        if (bytes[0] > Format)
        {
            throw new NotSupportedException($"A record has format {bytes[0]}, and this release reads up to format {Format}.");
        }

        using var reader = new ValueReader(new MemoryStream(bytes, 1, length - 1));
        return Shapes.Of<T>().Read(reader);
    }
}
