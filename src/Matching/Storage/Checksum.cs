using System.Buffers.Binary;
using System.Numerics;

namespace Rankmax;

/// <summary>CRC-32C. The checksum of some bytes is the complement of what adding them to the start gives.</summary>
internal static class Checksum
{
    public const uint Start = uint.MaxValue;

    public static uint Add(uint sum, ReadOnlySpan<byte> bytes)
    {
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var single in bytes)
        {
            sum = BitOperations.Crc32C(sum, single);
        }

        return sum;
    }
}
