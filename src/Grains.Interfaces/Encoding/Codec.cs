using System.Buffers.Binary;
using System.IO.Hashing;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// The one binary encoding of records, for the journal and for grain calls alike: a format number, the value, and a CRC-32 of
/// both. The layout is derived from the records themselves.
/// </summary>
/// <remarks>
/// <para>Format 1 has only the fields that <see cref="FirstFormat"/> lists, by position. In format 2 each record goes on with
/// its other fields, tagged by name and left out at their defaults. So a new field needs no new format.</para>
/// <para>A value is written in format 1 wherever that can say it, so that the first release reads it. If format 1 loses only
/// <see cref="DispensableAttribute">dispensable</see> fields, the value follows once more in format 2, where the first release
/// does not look.</para>
/// </remarks>
public static class Codec
{
    /// <summary>The newest format that this release writes and reads.</summary>
    public const byte Format = 2;

    private const int ChecksumLength = sizeof(uint);

    public static byte[] Encode<T>(T value)
    {
        using var stream = new MemoryStream();
        stream.WriteByte(1);
        var loss = Write(stream, value, tagged: false);
        if (loss == Loss.Essential)
        {
            stream.SetLength(0);
            stream.WriteByte(Format);
        }

        if (loss != Loss.None)
        {
            Write(stream, value, tagged: true);
        }

        Span<byte> checksum = stackalloc byte[ChecksumLength];
        BinaryPrimitives.WriteUInt32LittleEndian(checksum, Crc32.HashToUInt32(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        stream.Write(checksum);
        return stream.ToArray();
    }

    /// <summary>Whether a record passes its checksum.</summary>
    public static bool IsIntact(ReadOnlySpan<byte> record) => record.Length > ChecksumLength
        && Crc32.HashToUInt32(record[..^ChecksumLength]) == BinaryPrimitives.ReadUInt32LittleEndian(record[^ChecksumLength..]);

    /// <exception cref="InvalidDataException">The bytes are damaged.</exception>
    /// <exception cref="NotSupportedException">A newer release wrote them.</exception>
    public static T Decode<T>(byte[] bytes)
    {
        if (!IsIntact(bytes))
        {
            throw new InvalidDataException("A record fails its checksum.");
        }

        if (bytes[0] > Format)
        {
            throw new NotSupportedException($"A record has format {bytes[0]}, and this release reads up to format {Format}.");
        }

        using var stream = new MemoryStream(bytes, 1, bytes.Length - ChecksumLength - 1);
        var value = Read<T>(stream, tagged: bytes[0] > 1);
        return stream.Position < stream.Length ? Read<T>(stream, tagged: true) : value;
    }

    internal static Loss Write<T>(Stream stream, T value, bool tagged)
    {
        using var writer = new ValueWriter(stream, tagged);
        Shapes.Of<T>().Write(writer, value);
        return writer.Loss;
    }

    internal static T Read<T>(Stream stream, bool tagged)
    {
        using var reader = new ValueReader(stream, tagged);
        return Shapes.Of<T>().Read(reader);
    }
}

/// <summary>
/// Marks a field that an older release may skip. Any other field that it does not know makes it refuse the record, unless the
/// field has its default.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class DispensableAttribute : Attribute;
