using System.Runtime.InteropServices;
using System.Text;

namespace Rankmax.Grains.Interfaces;

/// <summary>What format 1 could not say of a value.</summary>
internal enum Loss
{
    None,
    Dispensable,
    Essential,
}

/// <summary>Writes numbers in 7-bit groups. A text is spelt out once, and known by its number from then on.</summary>
internal sealed class ValueWriter(Stream stream, bool tagged) : BinaryWriter(stream, Utf8, leaveOpen: true)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private readonly Dictionary<string, int> texts = [];

    /// <summary>Whether records go on with their tagged fields.</summary>
    public bool Tagged => tagged;

    public Loss Loss { get; private set; }

    public void Lose(Loss loss) => Loss = loss > Loss ? loss : Loss;

    public ValueWriter Int(int value)
    {
        Write7BitEncodedInt(value);
        return this;
    }

    public ValueWriter Text(string value)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(texts, value, out var known);
        Int(number);
        if (!known)
        {
            number = texts.Count;
            Write(value);
        }

        return this;
    }

    public void Bytes(byte[] value) => Int(value.Length).Write(value);
}

/// <summary>Reads what <see cref="ValueWriter"/> wrote.</summary>
internal sealed class ValueReader(Stream stream, bool tagged) : BinaryReader(stream, Encoding.UTF8, leaveOpen: true)
{
    private readonly List<string> texts = [];

    public bool Tagged => tagged;

    public int Int() => Read7BitEncodedInt();

    public string Text()
    {
        if (Int() is > 0 and var number)
        {
            return texts[number - 1];
        }

        texts.Add(ReadString());
        return texts[^1];
    }

    public byte[] Bytes() => ReadBytes(Int());
}
