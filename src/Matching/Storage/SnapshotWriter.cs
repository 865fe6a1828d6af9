using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace Rankmax;

/// <summary>
/// Writes numbers in seven bits a byte, texts as UTF-8 after their length, and at the end a checksum of it all.
/// </summary>
internal sealed class SnapshotWriter(IBufferWriter<byte> output)
{
    private const int LongestNumber = 10;

    // It holds the longest text, which is a detail of four bytes a character.
    private readonly byte[] buffer = new byte[4 * Limits.DetailLength];
    private uint checksum = Checksum.Start;
    private int used;

    public void Write(long number)
    {
        MakeRoom(LongestNumber);
        var rest = (ulong)number;
        for (; rest >= 0x80; rest >>= 7)
        {
            buffer[used++] = (byte)(rest | 0x80);
        }

        buffer[used++] = (byte)rest;
    }

    /// <summary>Puts the sign in the lowest bit, so that a small negative number is short too.</summary>
    public void WriteSigned(long number) => Write((number << 1) ^ (number >> 63));

    public void Write(string text)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        Write(length);
        MakeRoom(length);
        used += Encoding.UTF8.GetBytes(text, buffer.AsSpan(used));
    }

    public void Finish()
    {
        MakeRoom(buffer.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(buffer, ~checksum);
        output.Write(buffer.AsSpan(0, sizeof(uint)));
    }

    private void MakeRoom(int length)
    {
        if (used + length > buffer.Length)
        {
            checksum = Checksum.Add(checksum, buffer.AsSpan(0, used));
            output.Write(buffer.AsSpan(0, used));
            used = 0;
        }
    }
}
