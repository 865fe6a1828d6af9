using System.Buffers.Binary;
using System.Text;

namespace Rankmax;

/// <summary>Reads what a <see cref="SnapshotWriter"/> wrote, once the checksum has shown that it is whole.</summary>
internal ref struct SnapshotReader
{
    private readonly ReadOnlySpan<byte> bytes;
    private int position;

    public SnapshotReader(ReadOnlySpan<byte> snapshot)
    {
        bytes = snapshot[..Math.Max(0, snapshot.Length - sizeof(uint))];
        if (bytes.IsEmpty
            || ~Checksum.Add(Checksum.Start, bytes) != BinaryPrimitives.ReadUInt32LittleEndian(snapshot[bytes.Length..]))
        {
            throw new InvalidDataException("The snapshot is damaged: its checksum does not match.");
        }
    }

    public long ReadInt64()
    {
        var number = 0L;
        for (var shift = 0; ; shift += 7)
        {
            var next = bytes[position++];
            number |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return number;
            }
        }
    }

    public int ReadInt32() => (int)ReadInt64();

    public long ReadSigned()
    {
        var folded = ReadInt64();
        return (folded >>> 1) ^ -(folded & 1);
    }

    public string ReadText()
    {
        var length = ReadInt32();
        position += length;
        return Encoding.UTF8.GetString(bytes[(position - length)..position]);
    }
}
